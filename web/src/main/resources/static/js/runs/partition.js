// P0..Pm on L and on U.
import { patternFigure } from '../pattern/figure.js';
import { el, notice, table } from '../shared/dom.js';
import { count, percent } from '../shared/format.js';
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
  const span = (top, end) => (end > top ? `${count(top + 1)}–${count(end)}` : 'none');
  const sum = (/** @type {number[]} */ values) => values.reduce((a, b) => a + b, 0);
  const [rectangles, triangles] = [sum(rectangleEntries), sum(triangleEntries)];
  const rows = [
    ['Before P0', span(0, cuts[0]), count(sparseEntries), '', ''],
    ...rectangleEntries.map((inRectangle, k) => [
      `P${k} to P${k + 1}`,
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
 * @param {HTMLElement} host
 * @param {Factor} factor
 * @param {number} runId
 * @param {number} n
 */
function showFactor(host, factor, runId, n) {
  const { name, shape, cuts, reason } = factor;
  if (cuts.length === 0) {
    host.append(el('h3', {}, `${name} is not partitioned`), notice('info', reason));
    return;
  }
  const viewer = patternFigure(host, {
    title: `Partition of ${name}`,
    caption: `${name} is the shaded half, ${shape === 'lower' ? 'below' : 'above'} the diagonal. ${reason}`,
    url: `/api/runs/${runId}/patterns/factors`,
    urlKey: `${shape}-view`,
    legend: [
      { color: 'sparse-block', label: 'Sparse block' },
      { color: 'rectangle', label: 'Rectangles' },
      { color: 'triangle', label: 'Triangles' },
    ],
  });
  viewer.setOverlays(overlays(factor, n));
  viewer.setGuides(cuts.map((index, k) => ({ index, label: `P${k}` })));
  const top = Math.max(0, cuts[0] - (n - cuts[0]) / 8);
  const onclick = () => viewer.show({ top, left: top, size: n - top });
  if (top > 0) host.append(el('button', { type: 'button', class: 'small', onclick }, `Zoom to the slices of ${name}`));
  host.append(entryTable(factor));
}

/**
 * @param {HTMLElement} section
 * @param {number} runId
 * @param {import('./types.js').Report} report
 */
export function showPartition(section, runId, { partition, matrix, options }) {
  if (!partition || matrix.rows === 0) return;
  const unused = options.subtreeTasks
    ? ' This run gives threads whole subtrees instead; shown here is how the paper would cut the same factors.'
    : '';
  introduce(
    section,
    `The entries of a factor tend to crowd into its last corner. The paper cuts that into slices at P0..Pm: all threads share each rectangle, but one thread does each triangle, so the triangles limit the gain.${unused}`,
  );
  /** @type {Factor[]} */
  const factors = [
    { ...partition.lowerParts, name: 'L', shape: 'lower', cuts: partition.lower },
    { ...partition.upperParts, name: 'U', shape: 'upper', cuts: partition.upper },
  ];
  const grid = box(section, 'grid two compact');
  for (const factor of factors) showFactor(box(grid, 'stack partition-figure'), factor, runId, matrix.rows);
  if (factors.some((factor) => factor.cuts.length === 0)) {
    const solveSlices = Math.max(1, Math.min(Number(options.solveSlices), Math.floor(matrix.rows / LEAST_SLICE_ROWS)));
    const lower = { denseEntries: 0, denseShare: Math.min(0.5, Number(options.denseShare)), solveSlices };
    box(section, 'row').append(runAgainButton('Run again with lower thresholds', runId, lower));
  }
}
