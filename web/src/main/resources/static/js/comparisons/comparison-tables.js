// A comparison in sentences and tables, with one column for each run.
import { el, swatch, table } from '../shared/dom.js';
import { figure } from '../shared/figure.js';
import { pace } from '../shared/format.js';
import { seriesColor } from '../shared/theme.js';
import { CHANGE_FIELDS, changeCell, changeFields, NOISE_RULE, relative } from './change.js';

/** @typedef {{name: string, values: (string | number | boolean | null)[]}} Difference */
/** @typedef {{key: string, label: string, unit: import('./change.js').Unit, changes: import('./change.js').Change[]}} Figure */

/**
 * @typedef {object} Comparison
 * @property {{id: number, name: string, matrixId: number, matrixName: string}[]} runs
 * @property {string[]} warnings
 * @property {Difference[]} options
 * @property {Difference[]} circumstances
 * @property {Figure[]} figures
 * @property {number[]} disturbedRuns
 */

/** Figures other than times of which less is plainly better. Errors near rounding level go up and down by chance. */
const JUDGED = new Set(['factor-entries', 'flops', 'memory', 'critical-path']);

/** @param {{id: number, name: string}} run */
export function runName({ id, name }) {
  return `#${id} ${name}`;
}

/**
 * @param {Comparison['runs'][number]} run
 * @param {number} index
 */
function runLabel(run, index) {
  const link = el('a', { href: `/runs/${run.id}` }, runName(run));
  return el('span', { class: 'run-label' }, swatch(seriesColor(index)), link);
}

/**
 * @param {Comparison} comparison
 * @param {number} index of a run other than the baseline
 */
function sentence({ figures }, index) {
  /** @param {string} key */
  const change = (key) => figures.find((one) => one.key === key)?.changes[index];
  /** @type {(verb: string, key: string) => string | null} */
  const speed = (verb, key) => {
    const { ratio: factor, verdict } = change(key) ?? {};
    if (!factor) return null;
    if (verdict === 'within-noise') return `${verb} within the noise of the baseline.`;
    return `${verb} ${pace(factor)}${verdict === 'unconfirmed' ? ' (unconfirmed)' : ''}.`;
  };
  const flops = change('flops')?.ratio;
  const work = flops && (flops === 1 ? 'The same flops.' : `Flops: ${relative(flops, 'count')}.`);
  return [speed('Factors', 'checked'), speed('Solves', 'solve'), work].filter(Boolean).join(' ');
}

/** @param {Comparison} comparison */
export function runSummaries(comparison) {
  const ids = comparison.runs.map((run) => run.id);
  return comparison.runs.map((run, index) => {
    if (index === 0) {
      const text = el('span', { class: 'muted' }, `The others are set against this run, on ${run.matrixName}.`);
      return el('li', {}, runLabel(run, index), text, el('span', { class: 'badge info' }, 'baseline'));
    }
    const href = `/compare?runs=${[run.id, ...ids.filter((id) => id !== run.id)]}`;
    const rebase = el('a', { class: 'button small', href }, 'Make baseline');
    return el('li', {}, runLabel(run, index), el('span', {}, sentence(comparison, index)), rebase);
  });
}

/**
 * @template Row
 * @param {Comparison} comparison
 * @param {string} heading of the first column
 * @param {[string, Row][]} rows each with its name
 * @param {(row: Row, index: number) => import('../shared/dom.js').Child} cell
 */
function runColumns({ runs }, heading, rows, cell) {
  const columns = runs.map((run, index) => ({
    label: runLabel(run, index),
    numeric: true,
    cell: (/** @type {[string, Row]} */ [, row]) => cell(row, index),
  }));
  const grid = table(`${heading} by run`, [{ label: heading, cell: ([name]) => name }, ...columns], rows);
  grid.classList.add('run-columns');
  grid.classList.toggle('crowded', runs.length > 4);
  return grid;
}

/** @param {Comparison} comparison */
export function differenceTable(comparison) {
  const { options, circumstances } = comparison;
  /** @param {string} name as in JSON */
  const words = (name) => name[0].toUpperCase() + name.slice(1).replace(/(?<=[a-z])[A-Z]/g, (c) => ` ${c.toLowerCase()}`);
  /** @type {[string, Difference['values']][]} */
  const rows = [...options, ...circumstances].map(({ name, values }) => [words(name), values]);
  const sameOptions = el('p', { class: 'muted' }, 'All of these runs had the same options.');
  const grid = runColumns(comparison, 'Setting', rows, (values, index) => {
    const value = values[index];
    const text = typeof value === 'boolean' ? ['off', 'on'][Number(value)] : (value ?? 'not set');
    return el(value === values[0] ? 'span' : 'strong', {}, text);
  });
  return el('div', { class: 'stack' }, options.length === 0 && sameOptions, rows.length > 0 && grid);
}

/**
 * @param {Element} host
 * @param {Comparison} comparison
 */
export function showFigureTable(host, comparison) {
  const { runs, figures } = comparison;
  /** @type {[string, Figure][]} */
  const rows = figures.map((one) => [one.label, one]);
  figure(host, {
    title: 'Every figure against the baseline',
    caption: NOISE_RULE,
    body: runColumns(comparison, 'Figure', rows, ({ key, unit, changes }, index) =>
      changeCell(changes[index], unit, unit === 'seconds' || JUDGED.has(key)),
    ),
    csv: () => [
      ['Figure', 'Unit', 'Run', 'Name', ...CHANGE_FIELDS],
      ...figures.flatMap(({ label, unit, changes }) =>
        changes.map((change, index) => [label, unit, runs[index].id, runs[index].name, ...changeFields(change)]),
      ),
    ],
  });
}
