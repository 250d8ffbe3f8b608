// The chain of spans that decided how long a traced call took, and its longest waits.
import { byThread, endOf, lastBefore, nanosOf } from './spans.js';

/** @typedef {import('./types.js').Span} Span */
/** @typedef {{span: Span, startNanos: number, endNanos: number}} Link the part of a span that lies on the chain */

/**
 * When the thread that a wait was for let it go on: on coming to the barrier, or on finishing the row.
 * @param {Span} wait
 * @param {Span[]} lane of the awaited thread
 * @param {number} until
 * @returns {number | null} null if no span tells
 */
function releaseOf(wait, lane, until) {
  const row = wait.row ?? -1;
  for (let k = Math.max(0, lastBefore(lane, wait.startNanos)); k < lane.length && lane[k].startNanos < until; k++) {
    const { activity, startNanos, endNanos, task } = lane[k];
    if (wait.activity === 'barrier-wait') {
      if (activity === 'barrier-wait' && startNanos >= wait.startNanos) return startNanos;
    } else if (activity === 'work' && task && task.firstRow <= row && row < task.endRow) {
      const next = lane[k + 1];
      const goesOn = next?.activity === 'dependency-wait' && lane[k + 2]?.startNanos < until;
      if (!goesOn) return Math.max(wait.startNanos, Math.min(endNanos, until));
    }
  }
  return null;
}

/**
 * Walks back from the end of the call, and at each wait crosses to the thread that it was for. The links cover the
 * call once, so what is left of a wait is the time that its thread took to notice.
 * @param {import('./types.js').Trace} trace
 * @returns {Link[]} by time
 */
export function decidingChain(trace) {
  const lanes = byThread(trace);
  const links = [];
  let thread = 0;
  for (let time = endOf(trace.spans); time > 0; ) {
    const span = lanes[thread][lastBefore(lanes[thread], time)];
    if (thread > 0 && !(span?.endNanos >= time)) {
      // A worker's part begins when the caller wakes it.
      thread = 0;
      continue;
    }
    if (!span) break;
    const other = lanes[span.awaitedThread ?? -1];
    const release = other ? releaseOf(span, other, time) : null;
    const startNanos = release ?? span.startNanos;
    if (startNanos < time) links.push({ span, startNanos, endNanos: time });
    if (release !== null) thread = span.awaitedThread ?? 0;
    time = startNanos;
  }
  return links.reverse();
}

/**
 * @param {import('./types.js').Trace} trace
 * @param {number} most
 */
export function longestWaits({ spans }, most) {
  const waits = spans.filter((span) => span.activity !== 'work' && !span.merged);
  return waits.sort((a, b) => nanosOf(b) - nanosOf(a)).slice(0, most);
}
