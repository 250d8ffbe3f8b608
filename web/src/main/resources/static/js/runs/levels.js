// The levels of the EGraph and the ETree: their histograms, and the table of their shapes.
import { chartFigure } from '../shared/chart.js';
import { table } from '../shared/dom.js';
import { compact, count, percent, plural } from '../shared/format.js';
import { levelSeries } from './level-bins.js';
import { box, introduce } from './parts.js';

/** @typedef {import('./types.js').Levels & {key: string, name: string, use: string}} Graph */

/** Rows of a level span so many powers of ten from here on that only a logarithmic scale shows them all. */
const LOG_FROM_WIDTH = 50;

/** @param {{first: number, last: number}} levels from 0 */
export const levelRange = ({ first, last }) => (first === last ? count(first + 1) : `${count(first + 1)}–${count(last + 1)}`);

/**
 * @param {import('./types.js').Report} report
 * @returns {Graph[]}
 */
export function graphsOf({ egraph, etree }) {
  if (!egraph?.height || !etree) return [];
  return [
    { ...egraph, key: 'egraph', name: 'EGraph', use: 'The exact dependencies, which hold while the pivots are reused.' },
    { ...etree, key: 'etree', name: 'ETree', use: 'The dependencies that any pivoting could cause.' },
  ];
}

/**
 * @param {HTMLElement} host
 * @param {Graph} graph
 * @param {number[]} levelOfRow
 * @param {(levels: {first: number, last: number}) => void} onChoice
 * @returns {(rows: number[]) => void} lights up the share of each bar that these rows make
 */
export function histogram(host, graph, levelOfRow, onChoice) {
  const { firstPipelineLevel: divide } = graph;
  const bins = levelSeries(graph.levelSizes, divide);
  const merged = bins.length < graph.height;
  const log = graph.width >= LOG_FROM_WIDTH;
  const dataset = { barPercentage: merged ? 1 : 0.9, categoryPercentage: 1, borderRadius: 0, grouped: false, maxBarThickness: 60 };
  /** @param {number[]} rows */
  const series = (rows) => {
    const chosen = new Int32Array(graph.height);
    for (const row of rows) chosen[levelOfRow[row]]++;
    const lit = bins.map(({ first, last }) => {
      const sum = chosen.subarray(first, last + 1).reduce((a, b) => a + b, 0);
      return sum > 0 ? Math.max(1, sum / (last - first + 1)) : null;
    });
    const color = bins.map(({ first }) => (first < divide ? 'cluster' : 'pipeline'));
    return [
      { label: merged ? 'Mean rows a level' : 'Rows', color, data: bins.map((bin) => bin.y), dataset: { ...dataset, order: 1 } },
      ...(rows.length ? [{ label: 'Chosen', color: 'highlight', data: lit, dataset }] : []),
    ];
  };
  const divideAt = bins.findIndex((bin) => bin.first === divide);
  const { update } = chartFigure(host, {
    title: `${graph.name} levels`,
    caption: graph.use,
    type: 'bar',
    zoom: bins.length > 30,
    labels: bins.map(levelRange),
    series: series([]),
    y: { log, min: log ? 0.5 : 0, format: (rows) => (rows < 1 && log ? '' : compact(rows)) },
    options: { scales: { x: { ticks: { maxRotation: 0, padding: 0, callback: (/** @type {number} */ k) => count(bins[k]?.x) } }, y: { ticks: { precision: 0, autoSkipPadding: 3 } } } },
    markers: divideAt > 0 ? [{ x: divideAt - 0.5, label: `Pipeline from level ${count(divide + 1)}` }] : [],
    legend: [
      { color: 'cluster', label: 'Cluster' },
      { color: 'pipeline', label: "Pipeline, by the paper's rule" },
    ],
    onSelect: (index) => onChoice(bins[index]),
    csv: () => [
      ['Level', 'Rows', 'Mode'],
      ...graph.levelSizes.map((rows, level) => [level + 1, rows, level < divide ? 'cluster' : 'pipeline']),
    ],
  });
  return (rows) => update({ series: series(rows) });
}

/**
 * @param {HTMLElement} section
 * @param {import('./types.js').Report} report
 */
export function showLevels(section, report) {
  const { matrix, flops, options } = report;
  const graphs = graphsOf(report);
  if (graphs.length === 0) return;
  const isMerged = graphs.some((graph) => levelSeries(graph.levelSizes, graph.firstPipelineLevel).length < graph.height);
  const merged = isMerged ? ' Bars to the right stand for ever more levels, and show their mean.' : '';
  introduce(
    section,
    `A row can be finished only after the rows that it depends on, which sorts the rows into levels. In the histograms, tall bars are work for many threads, and a long, low tail is a chain, whose rows only a pipeline can overlap.${merged}`,
  );
  /** @param {Graph} graph */
  const clusterRows = (graph) => graph.levelSizes.slice(0, graph.firstPipelineLevel).reduce((a, b) => a + b, 0);
  /** @param {Graph} graph */
  const cluster = (graph) => `${plural(graph.firstPipelineLevel, 'level')}, ${percent(clusterRows(graph) / matrix.rows)} of rows`;
  const threads = plural(Number(options.threads ?? options.maxThreads), 'thread');
  box(section, 'compact').append(
    table(
      'The shape of the two graphs',
      [
        { label: 'Graph', cell: (graph) => graph.name },
        { label: 'What it is', cell: (graph) => graph.use },
        { label: 'Height', cell: (graph) => plural(graph.height, 'level'), numeric: true },
        { label: 'Width', cell: (graph) => plural(graph.width, 'row'), numeric: true },
        { label: 'Costliest chain', cell: (graph) => `${percent(graph.criticalPathFlops / (flops || NaN))} of flops`, numeric: true },
        { label: `The paper's cluster mode, for ${threads}`, cell: cluster, numeric: true },
      ],
      graphs,
    ),
  );
}
