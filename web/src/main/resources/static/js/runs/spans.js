// The spans of a traced call: all of them, by thread, and in words.
import { count, duration } from '../shared/format.js';
import { getJson } from '../shared/http.js';

/** @typedef {import('./types.js').Span} Span */
/** @typedef {import('./types.js').Task} Task */
/** @typedef {import('./types.js').Timeline} Timeline */

export const ACTIVITIES = [
  { color: 'work', label: 'Work' },
  { color: 'repivot', label: 'Computed again, with pivoting' },
  { color: 'dependency-wait', label: 'Waiting for a row' },
  { color: 'barrier-wait', label: 'Waiting at a barrier' },
];

/** @type {Record<string, string>} */
export const FACTORS = { lower: 'L', upper: 'U' };

/** @type {Record<string, string>} */
export const PARTS = {
  subtrees: 'subtrees',
  'off-block': 'outside the blocks',
  'sparse-block': 'sparse block',
  rectangle: 'rectangle',
  triangle: 'triangle',
};

/** @type {Record<string, string>} */
export const MODES = { cluster: 'cluster mode', pipeline: 'pipeline mode', sequential: 'one thread' };

/**
 * The index of a span's activity in {@link ACTIVITIES}.
 * @param {Span} span
 */
export function activityOf({ activity, phase }) {
  if (activity === 'work') return phase === 'tail' ? 1 : 0;
  return activity === 'dependency-wait' ? 2 : 3;
}

/** @param {{startNanos: number, endNanos: number}} span */
export const nanosOf = (span) => span.endNanos - span.startNanos;

/** @param {Span[]} spans */
export const endOf = (spans) => spans.reduce((latest, span) => Math.max(latest, span.endNanos), 1);

/**
 * The timeline with every span that the run kept.
 * @param {number} runId
 * @param {Timeline} timeline
 * @returns {Promise<Timeline>}
 */
export async function inFull(runId, timeline) {
  if (!timeline.allSpans) return timeline;
  /** @type {{coarsened: boolean, kinds: {phase: string, activity: string, task: Task | null}[], spans: number[][]}} */
  const { coarsened, kinds, spans } = await getJson(`/api/runs/${runId}/timelines/${timeline.call}`);
  const ifAny = (/** @type {number} */ index) => (index < 0 ? undefined : index);
  const all = spans.map(([thread, kind, startNanos, nanos, row, awaited, firstRow, rows, level]) => {
    const { phase, activity, task: shared } = kinds[kind];
    const task = shared ? { firstRow, endRow: firstRow + rows, level: ifAny(level), mode: shared.mode, part: shared.part, factor: shared.factor, slice: shared.slice } : undefined;
    return { thread, phase, activity, startNanos, endNanos: startNanos + nanos, row: ifAny(row) ?? null, awaitedThread: ifAny(awaited), task };
  });
  return { ...timeline, coarsened, spans: all, allSpans: null };
}

/**
 * @param {import('./types.js').Trace} trace
 * @returns {Span[][]} each thread's spans, by time
 */
export function byThread({ threads, spans }) {
  const lanes = Array.from({ length: threads }, () => /** @type {Span[]} */ ([]));
  for (const span of spans) lanes[span.thread]?.push(span);
  return lanes;
}

/**
 * The index of the last of these stretches that starts before a time; -1 if none does.
 * @param {{startNanos: number}[]} sorted
 * @param {number} nanos
 */
export function lastBefore(sorted, nanos) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle].startNanos < nanos) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/**
 * "row 3" or "rows 3–7".
 * @param {{firstRow: number, endRow: number}} range
 */
export function rowRange({ firstRow, endRow }) {
  return endRow - firstRow === 1 ? `row ${count(endRow)}` : `rows ${count(firstRow + 1)}–${count(endRow)}`;
}

/**
 * Where a task is several rows, its level is not that of any row in the histograms.
 * @param {import('./types.js').Options} options
 */
export function levelNoun({ subtreeTasks, supernodes, flatLists }) {
  return subtreeTasks || supernodes || flatLists ? 'task level' : 'level';
}

/**
 * @param {Span} span
 * @param {string} noun for a level
 */
export function taskWords({ task, phase, row, merged, activity }, noun) {
  if (!task) return row === null || activity !== 'work' ? '' : `task from row ${count(row + 1)}`;
  const solve = phase === 'solve';
  const some = merged || (solve && task.endRow - task.firstRow > 1 && task.part !== 'triangle' && task.part !== 'rectangle');
  return [
    task.factor && FACTORS[task.factor],
    task.slice !== undefined && `slice ${task.slice + 1}`,
    PARTS[task.part],
    `${some ? 'within ' : ''}${rowRange(task)}`,
    task.level !== undefined && `${merged ? 'from ' : ''}${solve ? 'level' : noun} ${count(task.level + 1)}`,
    solve ? task.mode === 'sequential' && 'alone' : MODES[task.mode],
  ]
    .filter(Boolean)
    .join(', ');
}

/**
 * What a wait was for, as in "for row 7 of thread 1".
 * @param {Span} span
 */
export function awaited({ activity, row, awaitedThread, task }) {
  const thread = awaitedThread === undefined ? '' : `thread ${awaitedThread}`;
  if (activity === 'dependency-wait') return `for ${row === null ? 'a row' : `row ${count(row + 1)}`}${thread && ` of ${thread}`}`;
  if (thread) return `at a barrier for ${thread}`;
  return task ? 'at a barrier, as the last to come' : 'at a barrier or to be woken';
}

/**
 * @param {Span} span
 * @param {string} noun for a level
 */
export function describeSpan(span, noun) {
  const time = duration(nanosOf(span) / 1e9);
  const task = taskWords(span, noun);
  if (span.merged) return `${count(span.merged)} short spans in ${time}, mostly ${ACTIVITIES[activityOf(span)].label.toLowerCase()}${task && `: ${task}`}.`;
  if (span.activity === 'work') return `worked ${time}${task ? `: ${task}` : ' outside any task'}.`;
  return `waited ${time} ${awaited(span)}${task && `, ${span.activity === 'dependency-wait' ? 'in' : 'after'} ${task}`}.`;
}
