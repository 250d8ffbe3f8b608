// A comparison's pictures: times, level histograms on top of one another, and timelines on one axis.
import { linkViewers, patternFigure } from '../pattern/figure.js';
import { levelSeries } from '../runs/level-bins.js';
import { blockStarts, factorsOf, partitionFigure } from '../runs/partition.js';
import { CALLS, box, switcher } from '../runs/parts.js';
import { levelNoun } from '../runs/spans.js';
import { timelineFigure } from '../runs/timeline.js';
import { overlaid } from '../shared/chart-config.js';
import { chartFigure } from '../shared/chart.js';
import { el, find } from '../shared/dom.js';
import { compact, pace, ratio } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { seriesColor } from '../shared/theme.js';
import { getParam, setParams } from '../shared/url-state.js';
import { ratioRange } from './change.js';
import { runName } from './comparison-tables.js';

/** @typedef {import('./comparison-tables.js').Comparison} Comparison */
/** @typedef {import('../runs/types.js').Timeline} Timeline */

/** Beyond this many levels, rows in a level, or times the shortest bar, an axis is logarithmic. */
const LONGEST_LINEAR_AXIS = 50;


const TRACED_CALLS = [...CALLS, { key: 'repivot', label: 'Re-pivot' }];

/** @param {Comparison} comparison */
export function showTimes({ runs, figures }) {
  const times = CALLS.flatMap(({ key, label }) => {
    const changes = figures.find((one) => one.key === key)?.changes;
    return changes?.[0].reading ? [{ label, changes }] : [];
  });
  if (times.length === 0) return;
  const ratios = times.flatMap((time) => time.changes.map((change) => change.ratio || 1));
  const log = Math.max(...ratios) > LONGEST_LINEAR_AXIS * Math.min(...ratios);
  chartFigure(find('#time-chart', HTMLElement), {
    title: 'Time relative to the baseline',
    caption: `Each group of bars is one call of the solver${log ? ', on a logarithmic scale' : ''}. A bar below the dashed line is faster than the baseline. Error bars span the middle half of the samples.`,
    type: 'bar',
    size: 'short',
    labels: times.map((time) => time.label),
    series: runs.map((run, index) => ({
      label: runName(run),
      color: seriesColor(index),
      data: times.map((time) => time.changes[index].ratio),
      errors: times.map((time) => ratioRange(time.changes[index])),
    })),
    y: { title: 'Time; higher is slower', format: ratio, describe: pace, log, min: log ? Math.min(...ratios) / 2 : 0 },
    markers: [{ y: 1, label: '' }],
  });
}

/**
 * @param {string} title
 * @param {string} caption
 * @param {{label: string, sizes: number[]}[]} profiles one for each run
 */
function levelChart(title, caption, profiles) {
  const series = profiles.map(({ label, sizes }, index) => ({
    label,
    color: seriesColor(index),
    data: levelSeries(sizes).map(({ x, y }) => ({ x, y })),
    dataset: { stepped: 'middle', ...overlaid(index), pointRadius: sizes.length > 1 ? 0 : 3 },
  }));
  const height = Math.max(...profiles.map(({ sizes }) => sizes.length));
  const width = Math.max(...series.flatMap(({ data }) => data.map((point) => point.y)));
  /** @param {number} value */
  const format = (value) => (value < 1 ? '' : compact(value));
  const ticks = { ticks: { precision: 0 } };
  chartFigure(find('#level-charts', HTMLElement), {
    title,
    caption,
    type: 'line',
    series,
    x: { title: 'Level', log: height > LONGEST_LINEAR_AXIS, min: 1, format },
    y: { title: 'Rows in a level', log: width > LONGEST_LINEAR_AXIS, min: width > LONGEST_LINEAR_AXIS ? 0.7 : 0, format },
    options: { scales: { x: ticks, y: ticks } },
    csv: () => [
      ['Run', 'Level', 'Rows'],
      ...profiles.flatMap(({ label, sizes }) => sizes.map((rows, level) => [label, level + 1, rows])),
    ],
  });
}

/**
 * @param {Comparison} comparison
 * @param {import('../runs/types.js').Report[]} reports
 */
export function showLevels({ runs }, reports) {
  /** @param {'egraph' | 'etree'} graph */
  const profiles = (graph) => runs.map((run, k) => ({ label: runName(run), sizes: reports[k][graph]?.levelSizes ?? [] }));
  if (reports.every((report) => !report.egraph && !report.etree)) return;
  find('#levels', HTMLElement).hidden = false;
  levelChart(
    'EGraph levels',
    'The rows of a level can be factored at once. A line that starts high and ends early leaves threads the most to share.',
    profiles('egraph'),
  );
  levelChart(
    'ETree levels',
    'The same for factorization with pivoting, which must allow for any pivot and so needs at least as many levels.',
    profiles('etree'),
  );
}

/**
 * @param {Comparison} comparison
 * @param {import('../runs/types.js').Report[]} reports
 */
export async function showPatterns({ runs }, reports) {
  const section = find('#patterns', HTMLElement);
  const grid = box(section, 'compared-patterns');
  /** @type {Map<number, import('../pattern/viewer.js').PatternViewer[]>} */
  const bySize = new Map();
  for (const [k, run] of runs.entries()) {
    const { matrix, options } = reports[k];
    const factors = factorsOf(reports[k]);
    if (factors.length === 0) continue;
    section.hidden = false;
    const own = box(grid, '');
    own.append(el('h3', {}, runName(run)));
    const starts = await blockStarts(run.id, matrix.rows);
    const pattern = patternFigure(own, { title: 'The factors', caption: '', url: `/api/runs/${run.id}/patterns/factors` });
    const partitions = factors.map((factor) => partitionFigure(own, factor, { id: run.id, options, starts }));
    bySize.set(matrix.rows, [...(bySize.get(matrix.rows) ?? []), pattern, ...partitions]);
  }
  bySize.forEach(linkViewers);
}

/**
 * @param {Comparison} comparison
 * @param {import('../runs/types.js').Report[]} reports
 */
export async function showTimelines({ runs }, reports) {
  /** @type {Timeline[][]} */
  const timelines = await Promise.all(runs.map(({ id }) => getJson(`/api/runs/${id}/timelines`)));
  const calls = TRACED_CALLS.filter(({ key }) => timelines.flat().some((timeline) => timeline.call === key));
  if (calls.length === 0) return;
  /** @param {string} call */
  const groupsOf = (call) =>
    runs.flatMap((run, k) =>
      timelines[k].filter((timeline) => timeline.call === call).map((timeline) => ({ label: runName(run), timeline, levelNoun: levelNoun(reports[k].options) })),
    );
  find('#timelines', HTMLElement).hidden = false;
  const { update } = timelineFigure(find('#timeline', HTMLElement), {
    title: 'One traced call of each run',
    caption: 'Each lane is a thread, and all share one time axis. A traced call is a single sample, not the median.',
    groups: groupsOf(calls[0].key),
  });
  const choice = switcher('Traced call', calls, getParam('call') ?? 'checked', (call, byUser) => {
    if (byUser) setParams({ call });
    update({ groups: groupsOf(call) });
  });
  find('#timelines > header', HTMLElement).append(choice);
}
