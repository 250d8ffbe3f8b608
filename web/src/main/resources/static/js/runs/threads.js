// The traced calls of a run: a timeline, each thread's totals, and where a re-pivot struck.
import { patternFigure } from '../pattern/figure.js';
import { el, notice, table } from '../shared/dom.js';
import { count, duration, percent, plural } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';
import { runAgainButton } from './actions.js';
import { CALLS, box, introduce, keyed, switcher } from './parts.js';
import { ACTIVITIES, timelineFigure } from './timeline.js';

/** @typedef {import('./types.js').Timeline} Timeline */
/** @typedef {import('./types.js').Report} Report */
/** @typedef {import('./types.js').Strike} Strike */

const MOST_LISTED = 6;

/** @param {Timeline} timeline */
function labelOf({ call, repivot }) {
  if (repivot) return repivot.provoked ? 'Re-pivot (provoked)' : 'Re-pivot';
  return CALLS.find(({ key }) => key === call)?.label ?? call;
}

/**
 * "rows 6, 8 and 9", or only how many there are.
 * @param {number[]} indices zero-based
 * @param {string} noun
 */
function listed(indices, noun) {
  if (indices.length === 0 || indices.length > MOST_LISTED) return plural(indices.length, noun);
  const list = new Intl.ListFormat('en-GB').format(indices.map((index) => count(index + 1)));
  return `${noun}${indices.length > 1 ? 's' : ''} ${list}`;
}

/** @param {Timeline} timeline */
function totalsTable({ threads, spans, totals, repivot }) {
  const rows = Array.from({ length: threads }, () => ACTIVITIES.map(() => 0));
  for (const { thread, phase, workNanos, dependencyWaitNanos, barrierWaitNanos } of totals) {
    rows[thread][phase === 'tail' ? 1 : 0] += workNanos;
    rows[thread][2] += dependencyWaitNanos;
    rows[thread][3] += barrierWaitNanos;
  }
  // Against the whole call, since a thread that sat a phase out has no spans there.
  const end = spans.reduce((latest, span) => Math.max(latest, span.endNanos), 1);
  const busy = (/** @type {number[]} */ [work, again]) => percent(Math.min(1, (work + again) / end));
  const activities = ACTIVITIES.map(({ color, label }, k) => ({
    label: keyed(color, label),
    cell: (/** @type {number[]} */ row) => duration(row[k] / 1e9),
    numeric: true,
  }));
  return table(
    'Totals of each thread',
    [
      { label: 'Thread', cell: (_, thread) => thread },
      ...activities.filter((_, k) => repivot || ACTIVITIES[k].color !== 'repivot'),
      { label: 'Busy', cell: busy, numeric: true },
    ],
    rows,
  );
}

/**
 * @param {Strike} strike
 * @param {Report} report
 */
function strikeNotice({ provoked, step, failedRows, recomputedRows, movedColumns }, { matrix, sequence }) {
  const origin = provoked
    ? [el('strong', {}, 'Provoked. '), 'No pivot failed by itself, so one entry was changed to make one fail. ']
    : [el('strong', {}, `Step ${(step ?? 0) + 1} of the sequence, ${sequence[step ?? 0]?.name}. `)];
  const kept = `${plural(matrix.rows - recomputedRows.length, 'row')} (${percent(1 - recomputedRows.length / matrix.rows)})`;
  const cause = failedRows.length > 0 ? `The check failed at ${listed(failedRows, 'row')}` : 'A costly exchange of columns was no longer needed';
  return notice(
    'info',
    origin,
    `${cause}. The solver computed ${listed(recomputedRows, 'row')} again with pivoting, exchanged ${listed(movedColumns, 'column')}, and kept the other ${kept}.`,
  );
}

/**
 * @param {HTMLElement} host
 * @param {number} runId
 * @param {Strike} strike
 */
function strikePicture(host, runId, { failedRows, recomputedRows }) {
  const viewer = patternFigure(host, {
    title: 'Rows computed again',
    caption: 'Only rows that a new pivot could change are computed again: those on the way to the root of the ETree.',
    url: `/api/runs/${runId}/patterns/factors`,
    legend: [{ color: 'highlight', label: 'Computed again' }],
  });
  viewer.highlightRows(recomputedRows);
  viewer.setGuides(failedRows.map((index) => ({ index, label: `Failed at row ${count(index + 1)}` })));
}

/**
 * @param {HTMLElement} section
 * @param {number} runId
 * @param {Report} report
 */
export async function showThreads(section, runId, report) {
  /** @type {Timeline[]} */
  const timelines = await getJson(`/api/runs/${runId}/timelines`);
  if (timelines.length === 0) return;
  introduce(section, 'Each kind of call was made once more with tracing on. Threads help as far as their lanes are filled with work; waiting and gaps are time lost.');
  const controls = box(section, 'row');
  const layout = box(section, '');
  const main = box(layout, 'stack compact');
  const side = box(layout, '');
  const strike = timelines.find((timeline) => timeline.repivot)?.repivot;
  if (strike) strikePicture(side, runId, strike);
  const figure = timelineFigure(main, { title: 'Timeline', caption: '', groups: [{ label: '', timeline: timelines[0] }] });
  const details = box(main, 'stack');

  const choices = timelines.map((timeline) => ({ key: timeline.call, label: labelOf(timeline) }));
  const calls = switcher('Traced call', choices, getParam('call') ?? 'checked', (call, byUser) => {
    const timeline = timelines.find((one) => one.call === call) ?? timelines[0];
    if (byUser) setParams({ call });
    layout.className = timeline.repivot ? 'beside-pattern' : '';
    side.hidden = !timeline.repivot;
    const merged = timeline.coarsened ? ' Short spans are merged into the longest; the totals are exact.' : '';
    figure.update({
      title: `Timeline: ${labelOf(timeline)}`,
      caption: `One lane a thread, with time from left to right. This call took ${duration(timeline.seconds)}, tracing included.${merged}`,
      groups: [{ label: labelOf(timeline), timeline }],
    });
    details.replaceChildren(...(timeline.repivot ? [strikeNotice(timeline.repivot, report)] : []), totalsTable(timeline));
  });
  controls.append(calls);
  if (report.threadsUsed === 1) {
    const threads = Math.min(4, Math.max(2, report.machine.cores));
    controls.append(runAgainButton(`Run again on ${threads} threads`, runId, { threads }));
  }
}
