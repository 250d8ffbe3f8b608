// A matrix's facts as tiles, as a list, and as histograms.
import { chartFigure } from '../shared/chart.js';
import { el, stats } from '../shared/dom.js';
import { compact, count, number, percent, plural } from '../shared/format.js';

/** @typedef {import('./types.js').MatrixFacts} MatrixFacts */

/**
 * Only a share that is whole may read as 100 %.
 * @param {number} share
 */
function symmetryShare(share) {
  return percent(share < 1 ? Math.min(share, 0.999) : share);
}

/** @param {MatrixFacts} facts */
function kindOf({ complex, patternOnly }) {
  if (patternOnly) return 'pattern only';
  return complex ? 'complex' : 'real';
}

/** @param {MatrixFacts} facts */
export function factTiles(facts) {
  const { rows, columns, entries, structuralRank, symmetry, values, rowLengths, columnLengths } = facts;
  const missing = Math.min(rows, columns) - structuralRank;
  const mirroredValues = typeof symmetry?.values === 'number' && `${symmetryShare(symmetry.values)} in values`;
  return stats([
    { label: 'Rows', value: count(rows), hint: `${plural(columns, 'column')}, ${kindOf(facts)}` },
    { label: 'Entries', value: count(entries), hint: rows > 0 && `${number(entries / rows)} a row` },
    { label: 'Stored zeros', value: count(values?.storedZeros), hint: values ? values.storedZeros > 0 && 'kept as structure' : 'no values' },
    {
      label: 'Pattern symmetry',
      value: symmetry ? symmetryShare(symmetry.pattern) : '–',
      hint: symmetry ? mirroredValues : 'not square',
    },
    { label: 'Structural rank', value: count(structuralRank), hint: missing ? `${count(missing)} short of full` : 'full' },
    { label: 'Dense rows', value: count(rowLengths.dense), hint: plural(columnLengths.dense, 'dense column') },
  ]);
}

/**
 * @param {MatrixFacts} facts
 * @param {(row: number, column: number) => void} goTo zero-based
 * @returns {HTMLElement[]} the terms and descriptions of a list
 */
export function structureList(facts, goTo) {
  const { rows, columns, entries, values, rowLengths, columnLengths } = facts;
  /** @type {(kind: string, lines: import('./types.js').Lines) => (Node | string)[]} */
  const longest = (kind, { longest: length, longestIndex: index }) => [
    `${plural(length, 'entry', 'entries')}, in `,
    el('button', { type: 'button', class: 'as-link', onclick: () => goTo(index, index) }, `${kind} ${count(index + 1)}`),
  ];
  const decades = values?.largest ? Math.round(Math.log10(values.largest) - Math.log10(values.smallest)) : 0;
  const span = decades ? `, about ${plural(decades, 'decade')}` : '';
  /** @type {[string, string | (Node | string)[] | false][]} */
  const lines = [
    ['Value range', !!values?.largest && `${number(values.smallest)} to ${number(values.largest)} in size${span}`],
    ['Density', entries > 0 && `${percent(entries / rows / columns)} of all positions`],
    ['Zeros on the diagonal', facts.zeroDiagonals ? count(facts.zeroDiagonals) : 'none'],
    ['Longest row', entries > 0 && longest('row', rowLengths)],
    ['Longest column', entries > 0 && longest('column', columnLengths)],
    ['Counts as dense', `a row of over ${count(Math.floor(10 * Math.sqrt(columns)))} entries (10 √n)`],
    ['Empty', `${plural(rowLengths.empty, 'row')}, ${plural(columnLengths.empty, 'column')}`],
    ['Right-hand sides', facts.rightHandSides ? count(facts.rightHandSides) : 'none came with it'],
  ];
  return lines.flatMap(([term, text]) => (text ? [el('dt', {}, term), el('dd', {}, text)] : []));
}

/** @param {number} lengthClass an index into a histogram of lengths */
function lengthLabel(lengthClass) {
  if (lengthClass <= 2) return String(lengthClass);
  return `${count(2 ** (lengthClass - 2) + 1)}–${count(2 ** (lengthClass - 1))}`;
}

/**
 * Counts that differ by orders of magnitude get a logarithmic axis, on which a count of one still has a bar.
 * @param {string} unit
 * @param {number[]} counts
 */
function countAxis(unit, counts) {
  const log = Math.max(...counts) > 100;
  /** @param {number} value */
  const format = (value) => (Number.isInteger(value) ? compact(value) : '');
  return { title: log ? `${unit} (log scale)` : unit, log, min: log ? 0.5 : 0, format };
}

/**
 * @param {Element} host
 * @param {MatrixFacts} facts
 */
export function showHistograms(host, { rowLengths, columnLengths, values }) {
  const classes = Math.max(rowLengths.histogram.length, columnLengths.histogram.length);
  const labels = Array.from({ length: classes }, (_, k) => lengthLabel(k));
  /** @param {number[]} histogram */
  const padded = (histogram) => labels.map((_, k) => histogram[k] ?? 0);
  chartFigure(host, {
    title: 'Entries in a row or column',
    caption: 'Most nodes of a circuit touch few others. One that touches hundreds is likely a supply rail or a clock.',
    type: 'bar',
    size: 'short',
    labels,
    series: [
      { label: 'Rows', color: 'entry', data: padded(rowLengths.histogram) },
      { label: 'Columns', color: 'muted', data: padded(columnLengths.histogram) },
    ],
    x: { title: 'Entries' },
    y: countAxis('Count', [...rowLengths.histogram, ...columnLengths.histogram]),
  });
  if (!values?.histogram.length) return;
  chartFigure(host, {
    title: 'Size of the values',
    caption: 'Each bar counts the nonzero entries in one decade. The wider the spread, the more scaling and pivoting matter.',
    type: 'bar',
    size: 'short',
    labels: values.histogram.map((_, k) => `1e${values.firstDecade + k}`),
    series: [{ label: 'Entries', color: 'entry', data: values.histogram }],
    x: { title: 'Absolute value, from' },
    y: countAxis('Entries', values.histogram),
  });
}
