// The pattern, the level histograms and the partitions of a run. Rows chosen in any light up in all.
import { linkViewers, patternFigure } from '../pattern/figure.js';
import { el } from '../shared/dom.js';
import { count, plural } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';
import { Choice } from './choice.js';
import { graphsOf, histogram, levelRange } from './levels.js';
import { blockStarts, factorsOf, partitionFigure, sliceOf } from './partition.js';
import { box } from './parts.js';
import { rowRange } from './spans.js';

/** @typedef {import('../pattern/viewer.js').PatternViewer} PatternViewer */
/** @typedef {Awaited<ReturnType<typeof linkedPictures>>} Pictures */

/**
 * @param {HTMLElement} host
 * @param {number} runId
 * @param {import('./types.js').Report} report
 * @param {(choice: Choice | null) => void} onChoice
 */
export async function linkedPictures(host, runId, report, onChoice) {
  const n = report.matrix.rows;
  const graphs = graphsOf(report);
  /** @type {[Int32Array, number[][]]} */
  const [starts, levels] = await Promise.all([blockStarts(runId, n), Promise.all(graphs.map(({ key }) => getJson(`/api/runs/${runId}/row-levels/${key}`)))]);
  const [egraph, etree] = levels;

  const pattern = patternFigure(box(host, 'panel-pattern'), { title: 'The factors', caption: '', url: `/api/runs/${runId}/patterns/factors`, urlKey: 'factor-view' });
  const charts = box(host, 'panel-levels');
  const histograms = graphs.map((graph, k) => histogram(charts, graph, levels[k], (range) => chooseLevels(k, range)));
  const cuts = box(host, 'panel-partition');
  const factors = factorsOf(report);
  const partitions = factors.map((factor) => partitionFigure(cuts, factor, { id: runId, options: report.options, starts }));
  linkViewers([pattern, ...partitions]);

  const graphField = el('select', { 'aria-label': 'Graph' }, graphs.map(({ name }, k) => el('option', { value: k }, name)));
  const levelField = el('input', { type: 'number', min: 1, 'aria-label': 'Level', placeholder: 'Level' });
  const rowField = el('input', { type: 'number', min: 1, max: n, 'aria-label': 'Row', placeholder: 'Row' });

  /**
   * @param {Choice | null} choice
   * @param {{level?: string, rows?: string}} [params] that restore it
   */
  function choose(choice, { level, rows } = {}) {
    setParams({ level, rows });
    if (!level) levelField.value = '';
    if (!rows) rowField.value = '';
    for (const viewer of [pattern, ...partitions]) viewer.highlightRows(choice?.rows ?? null);
    for (const light of histograms) light(choice?.rows ?? []);
    onChoice(choice);
  }

  /** @type {(graph: number, range: {first: number, last: number}) => void} */
  function chooseLevels(graph, range) {
    const { first, last } = range;
    const { key, name, height, levelSizes } = graphs[graph];
    const rows = plural(levelSizes.slice(first, last + 1).reduce((a, b) => a + b, 0), 'row');
    const text = first < height ? `${name} ${first === last ? 'level' : 'levels'} ${levelRange(range)}: ${rows}.` : `The ${name} has ${plural(height, 'level')}.`;
    [graphField.value, levelField.value] = [String(graph), String(first + 1)];
    choose(new Choice(egraph, (row) => levels[graph][row] >= first && levels[graph][row] <= last, text), { level: `${key},${first + 1},${last + 1}` });
  }

  /** @type {(firstRow: number, end: number, name?: string) => void} */
  function chooseRows(firstRow, end, name = 'Chosen') {
    const endRow = Math.min(n, end);
    if (!(firstRow >= 0 && firstRow < endRow)) return choose(null);
    const where = endRow - firstRow === 1 ? `, in level ${count(egraph[firstRow] + 1)} of the EGraph and ${count(etree[firstRow] + 1)} of the ETree` : '';
    const text = `${name}: ${rowRange({ firstRow, endRow })}${where}.`;
    return choose(new Choice(egraph, (row) => row >= firstRow && row < endRow, text), { rows: `${firstRow + 1},${endRow}` });
  }

  /** @type {(factor: number, slice: number) => void} */
  function chooseSlice(factor, slice) {
    const { name, cuts: at } = factors[factor];
    if (slice < 0) chooseRows(0, at[0] ?? n, at.length ? `The sparse block of ${name}` : `All of ${name}`);
    else chooseRows(at[slice], at[slice + 1], `Slice ${slice + 1} of ${name}, from P${slice} to P${slice + 1}`);
  }

  pattern.addEventListener('pick', () => {
    const size = pattern.detail?.data.binSize ?? 1;
    const first = Math.floor((pattern.cursor?.row ?? NaN) / size) * size;
    chooseRows(first, first + size);
  });
  partitions.forEach((viewer, k) => viewer.addEventListener('pick', () => viewer.cursor && chooseSlice(k, sliceOf(factors[k], viewer.cursor.row))));
  const chooseTyped = () => {
    const level = Math.floor(levelField.valueAsNumber) - 1;
    if (level >= 0) chooseLevels(Number(graphField.value), { first: level, last: level });
    else choose(null);
  };
  graphField.addEventListener('change', chooseTyped);
  levelField.addEventListener('input', chooseTyped);
  rowField.addEventListener('input', () => chooseRows(Math.floor(rowField.valueAsNumber) - 1, Math.floor(rowField.valueAsNumber)));

  return {
    egraph,
    pattern,
    fields: [graphField, levelField, rowField],
    choose,
    chooseLevels,
    chooseSlice,
    /** Makes the choice that the address holds, and returns whether it holds one. */
    restore() {
      const [, key, first, last] = /^(\w+),([1-9]\d*),(\d+)$/.exec(getParam('level') ?? '') ?? [];
      const graph = graphs.findIndex((one) => one.key === key);
      const [from, to] = (getParam('rows') ?? '').split(',').map(Number);
      if (graph >= 0) chooseLevels(graph, { first: Number(first) - 1, last: Number(last) - 1 });
      else if (to) chooseRows(from - 1, to);
      return graph >= 0 || Boolean(to);
    },
  };
}
