// What a simulation came to, in figures and in sentences.
import { facts } from '../runs/parts.js';
import { el, notice, stats } from '../shared/dom.js';
import { compact, count, duration, percent, plural, scientific } from '../shared/format.js';
import { STAGES, capital } from './common.js';

/** @typedef {import('./types.js').Simulation} Simulation */
/** @typedef {import('./types.js').Report} Report */

/**
 * @param {string} stage by which the first operating point was reached
 * @param {number | null} searches not known of the first release's simulations
 * @param {string} iterations of all searches
 */
function describeSearches(stage, searches, iterations) {
  const direct = stage === 'direct';
  const way = direct ? "Newton's method reached the operating point directly" : `Newton's method alone failed; ${STAGES[stage].toLowerCase()} reached the operating point`;
  if (searches === 1) return `${way}, ${direct ? `in ${iterations}` : `after ${iterations} in all`}.`;
  if (!searches) return `${way}. Operating points took ${iterations} in all.`;
  return `${way}. It searched ${count(searches)} times, in ${iterations} together: a transient's start and a .nodeset can each need a search of their own.`;
}

/**
 * @param {Report} report
 * @param {boolean} fixedStep
 */
function describeCourse({ circuit, newton, sweeps }, fixedStep) {
  const stage = newton.operatingPointStage;
  const iterations = plural(newton.operatingPointIterations, 'iteration');
  const later = newton.iterations - newton.operatingPointIterations;
  const sentences = [];
  if (circuit.linear) sentences.push('The circuit is linear, so one solve gives each solution.');
  else if (stage) sentences.push(describeSearches(stage, newton.operatingPointSearches, iterations));
  if (circuit.steps) {
    const steps = `The ${count(fixedStep ? circuit.steps : newton.timeSteps)} steps${sweeps?.length ? ' and the sweeps' : ''}`;
    sentences.push(circuit.linear ? `${steps} share ${plural(later, 'factorization')}, and otherwise only solve.` : `${steps} took ${plural(later, 'iteration')}.`);
  }
  if (newton.rejectedSteps) sentences.push(`${plural(newton.rejectedSteps, 'step')} had to be shortened for accuracy.`);
  if (newton.splitSteps) sentences.push(`${plural(newton.splitSteps, 'step')} had to be shortened to converge.`);
  return sentences.join(' ');
}

/**
 * @param {Simulation['options']} options
 * @param {Report} report
 */
function describeAnalyses({ method, fixedStep }, { circuit, sweeps }) {
  const analyses = (sweeps ?? []).map(({ analysis, variables, points }) => `${analysis.toUpperCase()} sweep of ${variables.join(' and ')}, ${plural(points, 'point')}`);
  if (circuit.steps) analyses.unshift(`Transient on a grid of ${plural(circuit.steps, 'step')}, ${method}, ${fixedStep === false ? 'with error control' : 'at a fixed step'}`);
  return analyses.join('; ') || 'Operating point';
}

/**
 * @param {'info' | 'warning'} kind
 * @param {string} heading
 * @param {string[]} items
 */
function listed(kind, heading, items) {
  return notice(kind, el('strong', {}, heading), el('ul', {}, items.map((item) => el('li', {}, item))));
}

/**
 * @param {string} factorization
 * @param {Report} report
 */
function describePivots(factorization, { newton, matrix }) {
  if (factorization === 'pivoting') return 'Every factorization chose its pivots afresh.';
  if (factorization === 'unchecked') return 'Pivots were reused unchecked, so only the backward error tells whether they held.';
  if (newton.repivots === 0) return newton.iterations > 1 ? 'Every reused pivot passed its check.' : '';
  const share = percent(newton.rowsRecomputed / newton.repivots / matrix.rows);
  return `The solver re-pivoted in ${plural(newton.repivots, 'iteration')}, and on average ${share} of the rows were computed again.`;
}

/**
 * @param {HTMLElement} host
 * @param {Simulation} simulation
 */
export function showSummary(host, { status, error, report, options }) {
  if (status !== 'done') host.append(notice(status === 'failed' ? 'bad' : 'info', error ?? capital(status)));
  if (!report) return;
  const { circuit, newton, times } = report;
  host.append(
    // With stand-ins, the first warning is the one that says so.
    ...report.warnings.map((warning, k) => (k === 0 && report.standIns?.length ? listed('warning', warning, report.standIns) : notice('warning', warning))),
    stats([
      { label: 'Matrix rows', value: count(report.matrix.rows), hint: plural(circuit.nodes, 'node') },
      { label: 'Newton iterations', value: count(newton.iterations), hint: `${count(newton.operatingPointIterations)} for the operating point` },
      { label: 'Re-pivots', value: count(newton.repivots), hint: `${plural(newton.rowsRecomputed, 'row')} computed again` },
      { label: 'Factoring', value: duration(times.factor), hint: options.factorization },
      { label: 'Total time', value: duration(times.total), hint: `${percent((times.analysis + times.factor + times.solve) / times.total)} in the solver` },
      { label: 'Backward error', value: scientific(report.backwardError), hint: 'the worst of any iteration' },
    ]),
  );
  const recovered = newton.recoveries ? ` It recovered from the growth of its factors ${plural(newton.recoveries, 'time')}.` : '';
  if (status === 'done') host.append(el('p', {}, `${describeCourse(report, options.fixedStep !== false)} ${describePivots(options.factorization, report)}${recovered}`));
  if (report.notes.length) host.append(listed('info', 'Notes on the netlist', report.notes));
}

/**
 * @param {HTMLElement} host
 * @param {Simulation['options']} options
 * @param {Report} report
 */
export function showDetails(host, options, report) {
  const { circuit, machine, times } = report;
  const elements = Object.entries(circuit.elements).map(([letter, amount]) => `${count(amount)} ${letter}`);
  host.hidden = false;
  host.append(
    facts([
      ['Elements', elements.join(', ')],
      ['Analysis', describeAnalyses(options, report)],
      ['Matrix', `${count(report.matrix.entries)} entries; ${count(report.factorEntries)} in the factors; ${compact(report.flops)} flops a factorization`],
      ['Solver', report.ordering ? `${report.ordering.chosen} ordering, ${report.kernel} kernel, ${plural(report.threadsUsed ?? 1, 'thread')}` : 'Its analysis failed'],
      ['Solver time', `${duration(times.analysis)} analysing, ${duration(times.factor)} factoring, ${duration(times.solve)} in ${plural(report.newton.solves, 'solve')}`],
      ['Timing', 'One run, after a short warm-up. The total adds the device models and the output, but not the reading.'],
      ['Machine', `${machine.processor}, ${plural(machine.cores, 'core')}; ${machine.java}; CircuitLU ${machine.version}`],
    ]),
  );
}
