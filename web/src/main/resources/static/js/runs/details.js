// The end of a run's page: its files, its options, and the machine that it ran on.
import { el } from '../shared/dom.js';
import { bytes, count, number, plural } from '../shared/format.js';
import { box, facts } from './parts.js';

/** @typedef {import('./types.js').Report} Report */
/** @typedef {import('./types.js').Run} Run */

const DETERMINANT_DIGITS = 5;

/**
 * @param {number} runId
 * @param {Report} report
 */
function downloads(runId, { accuracy, ordering, times }) {
  const api = `/api/runs/${runId}`;
  const files = [
    accuracy && ['Solution x', `${api}/solution`, 'Refined, as Matrix Market.'],
    times.pivoting && ['Factor L', `${api}/factors/L`, 'With the pivots. Factors again, so it may take a while.'],
    times.pivoting && ['Factor U', `${api}/factors/U`, 'With its unit diagonal.'],
    times.pivoting && (ordering?.blocks ?? 0) > 1 && ['Rest F', `${api}/factors/F`, 'The entries outside the blocks.'],
    ordering && ['Permutations', `${api}/permutations`, 'And the scales, as CSV.'],
    ['Report', `${api}/report`, 'Every figure, as JSON.'],
    times.checked && ['Trace', `${api}/trace`, 'The timelines, for Perfetto.'],
    ['Whole run', `/api/runs/export?runs=${runId}`, 'For another workbench to import.'],
  ];
  const items = files
    .filter((file) => Array.isArray(file))
    .flatMap(([label, href, text]) => [el('a', { class: 'button small', href }, label), el('span', { class: 'muted' }, text)]);
  return el('div', { class: 'downloads' }, items);
}

/** @param {import('./types.js').Options[string]} value */
function optionText(value) {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return Array.isArray(value) ? plural(value.length, 'column') : String(value);
}

/**
 * @param {Run} run
 * @param {Report} report
 * @returns {[string, string][]}
 */
function numerics(run, { accuracy, matrix }) {
  if (!accuracy) return [];
  const { mantissa, imaginary, exponent } = accuracy.determinant;
  const real = Number(mantissa).toFixed(DETERMINANT_DIGITS);
  const complex = `(${real} ${imaginary < 0 ? '−' : '+'} ${Math.abs(imaginary).toFixed(DETERMINANT_DIGITS)}i)`;
  const given = `${count(accuracy.rightHandSides)}, ${run.ownRightHandSide ? 'uploaded' : "from the matrix's file"}`;
  return [
    ['Right-hand side', accuracy.rightHandSides ? given : 'b = A·1'],
    ['Determinant', accuracy.grown ? 'unknown' : `${matrix.complex ? complex : real}e${exponent}`],
    ['Pivot growth', number(accuracy.pivotGrowth ?? Infinity)],
    ['Pivots off the diagonal', count(accuracy.offDiagonalPivots)],
  ];
}

/**
 * @param {HTMLElement} section
 * @param {Run} run
 * @param {Report} report
 */
export function showDetails(section, run, report) {
  const { machine } = report;
  section.hidden = false;
  const grid = box(section, 'grid three');
  box(grid, 'stack').append(el('h3', {}, 'Files'), downloads(run.id, report));
  box(grid, 'stack').append(
    el('h3', {}, 'Numbers and machine'),
    facts([
      ...numerics(run, report),
      ['Kernel', report.kernel ?? 'none'],
      ['Processor', `${machine.processor}, ${plural(machine.cores, 'core')}`],
      ['System', machine.system],
      ['Java', `${machine.java}, heap of ${bytes(machine.maxHeapBytes)}`],
      ['CircuitLU', machine.version],
    ]),
  );
  const options = Object.entries(report.options).map(([name, value]) => `${name}\u00a0${optionText(value)}`);
  const settings = options.map((text) => el('span', { class: 'badge' }, text));
  box(grid, 'stack').append(el('h3', {}, 'Options'), el('div', { class: 'row' }, settings));
}
