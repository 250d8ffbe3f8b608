// What stands below a traced call's lanes: each thread's totals, the longest waits, and where a re-pivot struck.
import { el, notice, table } from '../shared/dom.js';
import { count, duration, percent, plural } from '../shared/format.js';
import { CALLS, keyed } from './parts.js';
import { ACTIVITIES, awaited, endOf, nanosOf, taskWords } from './spans.js';

/** @typedef {import('./types.js').Timeline} Timeline */
/** @typedef {import('./types.js').Report} Report */
/** @typedef {import('./types.js').Strike} Strike */

const MOST_LISTED = 6;

/** @param {Timeline} timeline */
export function labelOf({ call, repivot }) {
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
export function totalsTable({ threads, spans, totals, repivot, processorTimes }) {
  const rows = Array.from({ length: threads }, () => ACTIVITIES.map(() => 0));
  for (const { thread, phase, workNanos, dependencyWaitNanos, barrierWaitNanos } of totals) {
    rows[thread][phase === 'tail' ? 1 : 0] += workNanos;
    rows[thread][2] += dependencyWaitNanos;
    rows[thread][3] += barrierWaitNanos;
  }
  // Against the whole call, since a thread that sat a phase out has no spans there.
  const end = endOf(spans);
  const busy = (/** @type {number[]} */ [work, again]) => percent(Math.min(1, (work + again) / end));
  /** @type {(row: number[], thread: number) => string} */
  const got = (_, thread) => {
    const { usedNanos = NaN, wantedNanos = NaN } = processorTimes?.[thread] ?? {};
    return `${duration(usedNanos / 1e9)}, ${percent(usedNanos / wantedNanos)}`;
  };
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
      ...(processorTimes?.length ? [{ label: 'Processor time, of what it was ready to use', cell: got, numeric: true }] : []),
    ],
    rows,
  );
}

/**
 * @param {Strike} strike
 * @param {Report} report
 */
export function strikeNotice({ provoked, step, failedRows, recomputedRows, movedColumns }, { matrix, sequence }) {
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
 * @param {import('./types.js').Span[]} waits
 * @param {string} noun for a level
 * @param {(wait: import('./types.js').Span) => void} onShow
 */
export function waitTable(waits, noun, onShow) {
  return table(
    'The longest waits',
    [
      { label: 'Longest waits', cell: (wait, k) => el('button', { type: 'button', class: 'small', onclick: () => onShow(wait) }, `Show ${k + 1}`) },
      { label: 'Thread', cell: (wait) => wait.thread },
      { label: 'Time', cell: (wait) => duration(nanosOf(wait) / 1e9), numeric: true },
      { label: 'Waited', cell: awaited },
      { label: 'Its own task', cell: (wait) => taskWords(wait, noun) },
    ],
    waits,
  );
}
