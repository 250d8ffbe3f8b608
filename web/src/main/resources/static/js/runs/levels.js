// The level histograms of the EGraph and the ETree, beside the pattern in which a chosen level lights up.
import { patternFigure } from '../pattern/figure.js';
import { chartFigure } from '../shared/chart.js';
import { el, table } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { count, number, percent, plural } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';
import { levelSeries } from './level-bins.js';
import { box, introduce } from './parts.js';

/** @typedef {import('./types.js').Levels} Levels */
/** @typedef {Levels & {key: string, name: string, use: string}} Graph */
/** @typedef {{key: string, first: number, last: number}} Choice levels of one graph, from 0 */

/** Rows of a level span so many powers of ten from here on that only a logarithmic scale shows them all. */
const LOG_FROM_WIDTH = 50;
const HINT = 'Click a bar or type a level to light up its rows.';

/** @param {{first: number, last: number}} levels */
const nameOf = ({ first, last }) => (first === last ? count(first + 1) : `${count(first + 1)}–${count(last + 1)}`);

/**
 * @param {HTMLElement} host
 * @param {Graph} graph
 * @param {(choice: Choice) => void} onChoice
 * @returns {(choice: Choice | null) => void} marks the chosen bars
 */
function histogram(host, graph, onChoice) {
  const { key, firstPipelineLevel: divide } = graph;
  const bins = levelSeries(graph.levelSizes, divide);
  const merged = bins.length < graph.height;
  const log = graph.width >= LOG_FROM_WIDTH;
  /** @param {Choice | null} choice */
  const series = (choice) => {
    const color = bins.map(({ first, last }) => {
      if (choice?.key === key && first <= choice.last && last >= choice.first) return 'highlight';
      return first < divide ? 'cluster' : 'pipeline';
    });
    const dataset = { barPercentage: merged ? 1 : 0.9, categoryPercentage: 1, borderRadius: 0 };
    return [{ label: merged ? 'Mean rows a level' : 'Rows', color, data: bins.map((bin) => bin.y), dataset }];
  };
  const divideAt = bins.findIndex((bin) => bin.first === divide);
  const { update } = chartFigure(host, {
    title: `${graph.name} levels`,
    caption: `${graph.use}${merged ? ' Bars to the right stand for ever more levels, and show their mean.' : ''}`,
    type: 'bar',
    size: 'short',
    zoom: bins.length > 30,
    labels: bins.map(nameOf),
    series: series(null),
    x: { title: 'Level' },
    y: { title: 'Rows', log, min: log ? 0.5 : 0, format: (rows) => (rows < 1 && log ? '' : number(rows)) },
    options: { scales: { x: { ticks: { maxRotation: 0 } }, y: { ticks: { precision: 0 } } } },
    markers: divideAt > 0 ? [{ x: divideAt - 0.5, label: `Pipeline from level ${count(divide + 1)}` }] : [],
    legend: [
      { color: 'cluster', label: 'Cluster mode: threads share a level' },
      { color: 'pipeline', label: 'Pipeline mode: levels overlap' },
    ],
    onSelect: (index) => onChoice({ key, first: bins[index].first, last: bins[index].last }),
    csv: () => [
      ['Level', 'Rows', 'Mode'],
      ...graph.levelSizes.map((rows, level) => [level + 1, rows, level < divide ? 'cluster' : 'pipeline']),
    ],
  });
  return (choice) => update({ series: series(choice) });
}

/**
 * @param {Graph[]} graphs
 * @param {import('./types.js').Report} report
 */
function shapeTable(graphs, { matrix, flops }) {
  /** @param {Graph} graph */
  const clusterRows = (graph) => graph.levelSizes.slice(0, graph.firstPipelineLevel).reduce((a, b) => a + b, 0);
  /** @param {Graph} graph */
  const cluster = (graph) => `${plural(graph.firstPipelineLevel, 'level')}, ${percent(clusterRows(graph) / matrix.rows)} of rows`;
  return table(
    'The shape of the two graphs',
    [
      { label: 'Graph', cell: (graph) => graph.name },
      { label: 'Height', cell: (graph) => plural(graph.height, 'level'), numeric: true },
      { label: 'Width', cell: (graph) => plural(graph.width, 'row'), numeric: true },
      { label: 'Critical path', cell: (graph) => `${percent(graph.criticalPathFlops / (flops || NaN))} of flops`, numeric: true },
      { label: "Cluster mode, by the paper's rule", cell: cluster, numeric: true },
    ],
    graphs,
  );
}

/**
 * @param {HTMLElement} host
 * @param {number} runId
 * @param {Graph[]} graphs
 * @param {(choice: Choice | null) => void} onChange
 * @returns {(choice: Choice | null) => Promise<void>} makes a choice
 */
function levelPicker(host, runId, graphs, onChange) {
  const viewer = patternFigure(host, {
    title: 'Rows of the chosen level',
    caption: 'The rows of one level need nothing from each other.',
    url: `/api/runs/${runId}/patterns/factors`,
    legend: [{ color: 'highlight', label: 'Chosen rows' }],
  });
  const graphField = el('select', { 'aria-label': 'Graph' }, graphs.map(({ key, name }) => el('option', { value: key }, name)));
  const levelField = el('input', { type: 'number', min: 1, 'aria-label': 'Level', placeholder: 'Level' });
  const status = el('p', { class: 'muted', role: 'status' }, HINT);
  host.append(el('div', { class: 'row level-picker' }, graphField, levelField), status);

  let request = new AbortController();
  const choose = guarded(async (/** @type {Choice | null} */ wanted) => {
    request.abort();
    request = new AbortController();
    const graph = graphs.find(({ key }) => key === wanted?.key);
    const choice = wanted && graph && wanted.first >= 0 && wanted.last < graph.height ? wanted : null;
    onChange(choice);
    setParams({ level: choice && `${choice.key},${choice.first + 1},${choice.last + 1}` });
    if (!choice || !graph) {
      viewer.highlightRows(null);
      status.textContent = graph && levelField.value ? `The ${graph.name} has ${plural(graph.height, 'level')}.` : HINT;
      return;
    }
    const { key, first, last } = choice;
    graphField.value = key;
    levelField.value = String(first + 1);
    const rows = await getJson(`/api/runs/${runId}/levels/${key}?first=${first}&last=${last}`, request.signal);
    viewer.highlightRows(rows);
    status.textContent = `${graph.name} ${first === last ? 'level' : 'levels'} ${nameOf(choice)}: ${plural(rows.length, 'row')}.`;
  });
  const chooseTyped = () => {
    const level = Math.floor(levelField.valueAsNumber) - 1;
    return choose({ key: graphField.value, first: level, last: level });
  };
  graphField.addEventListener('change', chooseTyped);
  levelField.addEventListener('input', chooseTyped);
  return choose;
}

/**
 * @param {HTMLElement} section
 * @param {number} runId
 * @param {import('./types.js').Report} report
 */
export async function showLevels(section, runId, report) {
  const { egraph, etree } = report;
  if (!egraph?.height || !etree) return;
  const graphs = [
    { ...egraph, key: 'egraph', name: 'EGraph', use: 'The exact dependencies, which hold while the pivots are reused.' },
    { ...etree, key: 'etree', name: 'ETree', use: 'The dependencies that any pivoting could cause: safe, but with less to do at once.' },
  ];
  introduce(
    section,
    'A row can be finished only after the rows that it depends on, which sorts the rows into levels. Tall bars are work for many threads; a long, low tail is a chain. The critical path is the costliest chain, whose rows only a pipeline can overlap.',
  );
  const layout = box(section, 'beside-pattern');
  const charts = box(layout, 'stack compact');
  charts.append(shapeTable(graphs, report));
  const markers = graphs.map((graph) => histogram(charts, graph, (choice) => choose(choice)));
  const choose = levelPicker(box(layout, 'stack'), runId, graphs, (choice) => markers.forEach((mark) => mark(choice)));
  const [, key, first, last] = /^(\w+),(\d+),(\d+)$/.exec(getParam('level') ?? '') ?? [];
  if (key) await choose({ key, first: Number(first) - 1, last: Number(last) - 1 });
}
