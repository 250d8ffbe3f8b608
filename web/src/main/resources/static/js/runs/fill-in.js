// The factors as far as a traced call had got at some moment, coloured by thread.
import { el } from '../shared/dom.js';
import { duration } from '../shared/format.js';

/** @typedef {import('./types.js').Timeline} Timeline */
/** @typedef {import('../pattern/tile.js').Tint} Tint */

/** The series' colours, with those last that are near the colours of entries and fill. */
const THREAD_COLORS = [3, 6, 7, 4, 5, 8, 1, 2].map((k) => `series-${k}`);
const MOST_IN_LEGEND = 4;
const PLAY_MILLISECONDS = 6000;
const STEPS = 1000;

/** Stands for the thread where a solve's task gives only the range of its rows. */
const SOME_THREAD = -1;

const NOT_YET = { color: 'border', opacity: 0.8 };

/** @param {number} thread */
export const colorOfThread = (thread) => (thread < 0 ? 'sparse-block' : THREAD_COLORS[thread % THREAD_COLORS.length]);

/** When each row was begun and finished, and by which thread. */
class RowTimes {
  /** @param {number} n */
  constructor(n) {
    this.start = new Float64Array(n).fill(Infinity);
    this.end = new Float64Array(n).fill(Infinity);
    this.thread = new Int16Array(n);
  }
}

/**
 * @param {Timeline} timeline
 * @param {number} n
 * @returns {(row: number, column: number) => RowTimes} those that hold for an entry
 */
function timesOf({ spans, threads }, n) {
  const solve = spans.some((span) => span.phase === 'solve');
  const lower = new RowTimes(n);
  const [upper, lowerRectangles, upperRectangles] = solve ? [new RowTimes(n), new RowTimes(n), new RowTimes(n)] : [lower, lower, lower];
  /** For each row, the columns of its triangles. */
  const [first, last] = [new Int32Array(n), new Int32Array(n).fill(n)];
  const work = spans.filter((span) => span.task && span.activity === 'work').sort((a, b) => a.endNanos - b.endNanos);
  const resumed = new Set(spans.filter((_, k) => spans[k - 1]?.activity === 'dependency-wait'));
  for (const span of work) {
    const { firstRow, endRow, factor, part, mode } = /** @type {import('./types.js').Task} */ (span.task);
    if (part === 'off-block') continue;
    const [inL, inU] = part === 'rectangle' ? [lowerRectangles, upperRectangles] : [lower, upper];
    const interleaved = solve && threads > 1 && mode === 'cluster' && part !== 'rectangle';
    for (const times of new Set([factor !== 'upper' && inL, factor !== 'lower' && inU])) {
      if (!times) continue;
      times.end.fill(span.endNanos, firstRow, endRow);
      times.thread.fill(interleaved ? SOME_THREAD : span.thread, firstRow, endRow);
      if (!solve && !resumed.has(span)) times.start.fill(span.startNanos, firstRow, endRow);
      for (let row = firstRow; solve && row < endRow; row++) times.start[row] = Math.min(times.start[row], span.startNanos);
    }
    if (part === 'triangle') (factor === 'lower' ? first : last).fill(factor === 'lower' ? firstRow : endRow, firstRow, endRow);
  }
  return (row, column) => {
    const [own, rectangles, outside] = column <= row ? [lower, lowerRectangles, column < first[row]] : [upper, upperRectangles, column >= last[row]];
    return outside && rectangles.end[row] < Infinity ? rectangles : own;
  };
}

/**
 * @param {Timeline} timeline
 * @param {number} n
 * @returns {(nanos: number) => Tint}
 */
export function fillIn(timeline, n) {
  const timesAt = timesOf(timeline, n);
  const inks = [1, 0.4].map((opacity) => Array.from({ length: timeline.threads + 1 }, (_, k) => ({ color: colorOfThread(k - 1), opacity })));
  const legend = Array.from({ length: Math.min(MOST_IN_LEGEND, timeline.threads) }, (_, k) => ({ color: colorOfThread(k), label: k ? String(k) : 'Thread 0' }));
  if (timeline.call === 'solve' && timeline.threads > 1) legend.push({ color: colorOfThread(SOME_THREAD), label: 'Shared' });
  return (nanos) => ({
    legend: [...legend, { color: 'border', label: 'Not yet' }],
    inkOf(top, left, size) {
      // Each bin shows one of its rows, and its neighbours show others.
      const row = Math.min(n - 1, top + Math.floor((((left + 7 * top) / size) * 0.618 % 1) * size));
      const { start, end, thread } = timesAt(row, top === left ? row : left);
      return start[row] > nanos ? NOT_YET : inks[end[row] > nanos ? 1 : 0][thread[row] + 1];
    },
  });
}

/**
 * A slider under the lanes and a line across them, which move through the time that is in view.
 * @param {(nanos: number | null) => void} onTime null when no moment is chosen
 */
export function timeSlider(onTime) {
  const slider = el('input', { type: 'range', min: 0, max: STEPS, value: 0, 'aria-label': 'Time in the call' });
  const button = el('button', { type: 'button', class: 'small' }, 'Play');
  const line = el('div', { class: 'playhead', hidden: true });
  /** @type {import('./timeline-paint.js').TimelinePainter | null} */
  let view = null;
  /** @type {number | null} */
  let nanos = null;
  let frame = 0;

  function place() {
    if (!view) return;
    line.hidden = nanos === null || nanos < view.from || nanos > view.to;
    line.style.left = `${view.left + view.x(nanos ?? 0)}px`;
    Object.assign(slider.style, { left: `${view.left - 8}px`, width: `${view.width + 16}px` });
    slider.valueAsNumber = (STEPS * view.x(nanos ?? 0)) / Math.max(1, view.width);
    slider.ariaValueText = duration((nanos ?? 0) / 1e9);
  }

  /** @param {number | null} share of the time in view */
  function moveTo(share) {
    nanos = view && share !== null ? view.from + share * (view.to - view.from) : null;
    place();
    onTime(nanos);
  }

  function pause() {
    cancelAnimationFrame(frame);
    frame = 0;
    button.textContent = 'Play';
  }

  function play() {
    pause();
    const start = performance.now() - ((slider.valueAsNumber % STEPS) / STEPS) * PLAY_MILLISECONDS;
    const step = () => {
      const share = Math.min(1, (performance.now() - start) / PLAY_MILLISECONDS);
      moveTo(share);
      if (share < 1) frame = requestAnimationFrame(step);
      else pause();
    };
    button.textContent = 'Pause';
    step();
  }

  slider.addEventListener('input', () => {
    pause();
    moveTo(slider.valueAsNumber / STEPS);
  });
  button.addEventListener('click', () => (frame ? pause() : play()));
  return {
    element: el('div', { class: 'time-slider' }, button, slider),
    line,
    play,
    clear() {
      pause();
      moveTo(null);
    },
    /** @param {import('./timeline-paint.js').TimelinePainter} painted */
    follow(painted) {
      view = painted;
      place();
    },
  };
}
