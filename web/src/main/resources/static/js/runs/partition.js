// P0..Pm on L and on U.
import { patternFigure } from '../pattern/figure.js';
import { el, table } from '../shared/dom.js';
import { count, percent } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { runAgainButton } from './actions.js';
import { box, introduce, keyed } from './parts.js';

/** @typedef {import('../pattern/paint.js').Overlay} Overlay */
/** @typedef {import('./types.js').Parts & {name: string, shape: 'lower' | 'upper', cuts: number[]}} Factor */

/** A slice of fewer rows than this has nothing to show. */
const LEAST_SLICE_ROWS = 3;

/**
 * @param {Factor} factor
 * @param {number} n
 * @returns {Overlay[]}
 */
function overlays({ shape, cuts }, n) {
  const lower = shape === 'lower';
  /** @type {(top: number, end: number, rectangle: string, triangle: string) => Overlay[]} */
  const slice = (top, end, rectangle, triangle) => [
    { top, height: end - top, left: lower ? 0 : end, width: lower ? top : n - end, color: rectangle, shaded: true },
    { top, height: end - top, left: top, width: end - top, color: triangle, shape, shaded: true },
  ];
  const slices = cuts.slice(1).flatMap((end, k) => slice(cuts[k], end, 'rectangle', 'triangle'));
  return [...slice(0, cuts[0], 'sparse-block', 'sparse-block'), ...slices].filter((one) => one.width && one.height);
}

/** @param {Factor} factor */
function entryTable({ name, cuts, entries, sparseEntries, rectangleEntries, triangleEntries }) {
  /** @type {(top: number, end: number) => string} */
  const span = (top, end) => (end > top + 1 ? `${count(top + 1)}–${count(end)}` : end > top ? count(end) : 'none');
  const sum = (/** @type {number[]} */ values) => values.reduce((a, b) => a + b, 0);
  const [rectangles, triangles] = [sum(rectangleEntries), sum(triangleEntries)];
  const rows = [
    ['Before P0', span(0, cuts[0]), count(sparseEntries), '', ''],
    ...rectangleEntries.map((inRectangle, k) => [
      `Slice ${k + 1}: P${k} to P${k + 1}`,
      span(cuts[k], cuts[k + 1]),
      '',
      count(inRectangle),
      count(triangleEntries[k]),
    ]),
    [`Share of ${name}`, '', ...[sparseEntries, rectangles, triangles].map((part) => percent(part / entries))],
  ];
  const labels = ['Part', 'Rows', keyed('sparse-block', 'Sparse'), keyed('rectangle', 'Rectangle'), keyed('triangle', 'Triangle')];
  const columns = labels.map((label, k) => ({ label, cell: (/** @type {string[]} */ row) => row[k], numeric: k > 0 }));
  return table(`Entries in the parts of ${name}`, columns, rows);
}

/**
 * For each row, the first row of its diagonal block. Entries left of that belong to neither factor.
 * @param {number} runId
 * @param {number} n
 */
export async function blockStarts(runId, n) {
  /** @type {{blocks: {start: number, end: number}[]}} */
  const { blocks } = await getJson(`/api/runs/${runId}/outlines`);
  const starts = Int32Array.from({ length: n }, (_, row) => row);
  for (const { start, end } of blocks) starts.fill(start, start, end);
  return starts;
}

/**
 * @param {import('./types.js').Report} report
 * @returns {Factor[]}
 */
export function factorsOf({ partition, matrix }) {
  if (!partition || matrix.rows === 0) return [];
  return [
    { ...partition.lowerParts, name: 'L', shape: 'lower', cuts: partition.lower },
    { ...partition.upperParts, name: 'U', shape: 'upper', cuts: partition.upper },
  ];
}

/**
 * The slice that holds a row, from 0; -1 for the sparse block.
 * @param {Factor} factor
 * @param {number} row
 */
export function sliceOf({ cuts }, row) {
  return cuts.length === 0 ? -1 : cuts.findIndex((cut) => cut > row) - 1;
}

/**
 * Leaves out all but the factor's own entries, and colours each by its part.
 * @param {Factor} factor
 * @param {Int32Array} starts
 * @returns {import('../pattern/tile.js').Tint}
 */
function tintOf(factor, starts) {
  const { shape, cuts } = factor;
  const parts = [['sparse-block', cuts.length ? 'Sparse' : 'Not partitioned'], ['rectangle', 'Rectangle'], ['triangle', 'Triangle']];
  const [sparse, rectangle, triangle] = parts.map(([color]) => ({ color, opacity: 1 }));
  return {
    legend: parts.slice(0, cuts.length ? 3 : 1).map(([color, label]) => ({ color, label })),
    inkOf(row, column, size) {
      if (shape === 'lower' ? column > row || column + size <= starts[row] : column < row) return null;
      const slice = sliceOf(factor, row);
      if (slice < 0) return sparse;
      return column < cuts[slice] || column >= cuts[slice + 1] ? rectangle : triangle;
    },
  };
}

/**
 * @param {HTMLElement} host
 * @param {Factor} factor
 * @param {{id: number, options: import('./types.js').Options, starts: Int32Array}} run
 */
export function partitionFigure(host, factor, { id, options, starts }) {
  const { name, cuts } = factor;
  const viewer = patternFigure(host, {
    title: `Partition of ${name}`,
    caption: cuts.length && options.subtreeTasks ? 'As the paper would cut it; this run did not.' : '',
    url: `/api/runs/${id}/patterns/${factor.shape === 'lower' ? 'lower' : 'factors'}`,
  });
  viewer.setTint(tintOf(factor, starts));
  if (cuts.length) viewer.setOverlays(overlays(factor, starts.length));
  viewer.setGuides(cuts.map((index, k) => ({ index, label: `P${k}` })));
  return viewer;
}

/**
 * @param {HTMLElement} section
 * @param {number} runId
 * @param {import('./types.js').Report} report
 */
export function showPartition(section, runId, report) {
  const { matrix, options, ordering } = report;
  const factors = factorsOf(report);
  if (factors.length === 0) return;
  const unused = options.subtreeTasks ? ' This run does not use that cut: on several threads, it shares out whole subtrees.' : '';
  const outside = (ordering?.blocks ?? 0) > 1 ? ' Entries outside the diagonal blocks belong to neither factor.' : '';
  introduce(
    section,
    `The entries of a factor tend to crowd into its last corner. The paper cuts that into slices at P0..Pm: all threads share each rectangle, but one thread does each triangle, so the triangles limit the gain.${unused} Both factors count the diagonal.${outside}`,
  );
  const grid = box(section, 'grid two compact');
  for (const factor of factors) {
    const cut = factor.cuts.length > 0;
    box(grid, 'stack').append(el('h3', {}, cut ? `The parts of ${factor.name}` : `${factor.name} is not partitioned`), el('p', { class: 'muted' }, factor.reason), cut ? entryTable(factor) : '');
  }
  if (options.subtreeTasks || factors.some((factor) => factor.cuts.length === 0)) {
    const solveSlices = Math.max(1, Math.min(Number(options.solveSlices), Math.floor(matrix.rows / LEAST_SLICE_ROWS)));
    const lower = { denseEntries: 0, denseShare: Math.min(0.5, Number(options.denseShare)), solveSlices };
    const button = factors.some((factor) => factor.cuts.length === 0)
      ? runAgainButton('Run again with lower thresholds', runId, lower)
      : runAgainButton("Run again with the paper's cut", runId, { subtreeTasks: false });
    box(section, 'row').append(button);
  }
}
