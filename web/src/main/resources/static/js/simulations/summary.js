// What a simulation came to, in figures and in sentences.
import { facts } from '../runs/parts.js';
import { el, notice, stats } from '../shared/dom.js';
import { compact, count, duration, percent, plural, scientific } from '../shared/format.js';
import { STAGES, capital } from './common.js';

/** @typedef {import('./types.js').Simulation} Simulation */
/** @typedef {import('./types.js').Report} Report */

/** @param {Report} report */
function describeCourse({ circuit, newton }) {
  const stage = newton.operatingPointStage;
  const iterations = plural(newton.operatingPointIterations, 'iteration');
  const sentences = [];
  if (circuit.linear) {
    const steps = circuit.steps ? ` Its ${count(circuit.steps)} steps share one factorization, and then only solve.` : '';
    return `The circuit is linear, so one solve gives each solution.${steps}`;
  }
  if (stage === 'direct') sentences.push(`Newton's method reached the operating point directly, in ${iterations}.`);
  else if (stage) sentences.push(`Newton's method alone failed; ${STAGES[stage].toLowerCase()} reached the operating point, after ${iterations} in all.`);
  if (circuit.steps) sentences.push(`The ${count(circuit.steps)} steps took ${plural(newton.iterations - newton.operatingPointIterations, 'iteration')}.`);
  if (newton.splitSteps) sentences.push(`${plural(newton.splitSteps, 'step')} had to be halved to converge.`);
  return sentences.join(' ');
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
    ...report.warnings.map((warning) => notice('warning', warning)),
    stats([
      { label: 'Matrix rows', value: count(report.matrix.rows), hint: plural(circuit.nodes, 'node') },
      { label: 'Newton iterations', value: count(newton.iterations), hint: `${count(newton.operatingPointIterations)} for the operating point` },
      { label: 'Re-pivots', value: count(newton.repivots), hint: `${plural(newton.rowsRecomputed, 'row')} computed again` },
      { label: 'Factoring', value: duration(times.factor), hint: options.factorization },
      { label: 'Total time', value: duration(times.total), hint: `${percent((times.analysis + times.factor + times.solve) / times.total)} in the solver` },
      { label: 'Backward error', value: scientific(report.backwardError), hint: 'the worst of any iteration' },
    ]),
  );
  if (status === 'done') host.append(el('p', {}, `${describeCourse(report)} ${describePivots(options.factorization, report)}`));
  if (report.notes.length) {
    const notes = report.notes.map((note) => el('li', {}, note));
    host.append(notice('info', el('strong', {}, 'Notes on the netlist'), el('ul', {}, notes)));
  }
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
      ['Analysis', circuit.steps ? `Transient of ${plural(circuit.steps, 'step')}, ${options.method}` : 'Operating point'],
      ['Matrix', `${count(report.matrix.entries)} entries; ${count(report.factorEntries)} in the factors; ${compact(report.flops)} flops a factorization`],
      ['Solver', report.ordering ? `${report.ordering.chosen} ordering, ${report.kernel} kernel, ${plural(report.threadsUsed ?? 1, 'thread')}` : 'Its analysis failed'],
      ['Solver time', `${duration(times.analysis)} analysing, ${duration(times.factor)} factoring, ${duration(times.solve)} in ${plural(report.newton.solves, 'solve')}`],
      ['Timing', 'One run, after a short warm-up. The total adds the device models and the output, but not the reading.'],
      ['Machine', `${machine.processor}, ${plural(machine.cores, 'core')}; ${machine.java}; CircuitLU ${machine.version}`],
    ]),
  );
}
