// The simulator's curves: speed-up by threads, and the solve's time by slices.
import { duration, pace, ratio } from '../shared/format.js';

/**
 * @typedef {object} Point one simulated schedule
 * @property {number} threads
 * @property {number} slices
 * @property {number} seconds
 * @property {number} startSeconds
 * @property {number} workSeconds
 * @property {number} criticalPathSeconds
 * @property {number} levels
 * @property {number} clusterLevels
 * @property {number} serialShare
 */

/**
 * @typedef {object} Study
 * @property {number} alpha
 * @property {number} slices
 * @property {number} barrierNanos
 * @property {Point | null} [schedule]
 * @property {import('../runs/types.js').Trace} timeline
 * @property {Point[]} byThreads
 * @property {Point[]} bySlices
 * @property {{runId: number, threads: number, seconds: number}[]} measured
 * @property {string[]} notes
 */

const DOUBLINGS = [1, 2, 4, 8, 16, 32, 64];
const LOWEST_SPEED_UP = 1 / 16;
const BOUND = { pointRadius: 0, order: 2 };

/**
 * A logarithmic axis with a tick at each doubling.
 * @param {number[]} ticks
 */
function doublingAxis(ticks) {
  return {
    afterBuildTicks: (/** @type {any} */ axis) => {
      axis.ticks = ticks.filter((value) => value >= axis.min && value <= axis.max).map((value) => ({ value }));
    },
  };
}

/** @param {Point} point */
export function speedUp(point) {
  return point.seconds > 0 ? point.workSeconds / point.seconds : 1;
}

/**
 * @param {Study} study
 * @param {Point} chosen
 * @returns {import('../shared/chart-config.js').ChartSpec}
 */
export function speedUpChart({ byThreads, measured }, chosen) {
  /** @param {(point: Point) => number} value */
  const along = (value) => byThreads.map((point) => ({ x: point.threads, y: value(point) }));
  const pathBound = along((point) => point.workSeconds / point.criticalPathSeconds);
  const pathVaries = pathBound.some(({ y }) => Math.abs(y / pathBound[0].y - 1) > 0.01);
  const dots = measured.map(({ threads, seconds }) => ({ x: threads, y: chosen.workSeconds / seconds }));
  const simulated = along(speedUp);
  const values = [...simulated, ...dots].map((point) => point.y);
  const lowest = Math.max(LOWEST_SPEED_UP, Math.min(1, ...values));
  const highest = Math.max(...values, ...pathBound.map((point) => Math.min(64, point.y)));
  /** @type {import('../shared/chart-config.js').Series[]} */
  const series = [
    { label: 'Simulated', color: 'simulated', data: simulated, dataset: { order: 1 } },
    { label: 'Work bound', color: 'muted', dashed: true, data: along((point) => point.threads), dataset: BOUND },
    { label: 'Critical-path bound', color: 'series-6', dashed: true, data: pathBound, dataset: BOUND },
  ];
  if (byThreads.some((point) => point.startSeconds > 0.02 * point.seconds)) {
    const data = along((point) => point.workSeconds / (point.seconds - point.startSeconds));
    series.splice(1, 0, { label: 'If threads started for free', color: 'simulated', dashed: true, data, dataset: BOUND });
  }
  if (dots.length > 0) {
    const dataset = { showLine: false, pointRadius: 6, pointStyle: 'rectRot', order: 0, clip: false };
    series.push({ label: 'Measured', color: 'measured', data: dots, dataset });
  }
  return {
    title: 'Simulated speed-up',
    caption:
      'Below 1×, threads are slower than one. The curve can cross neither bound: all threads busy all the time, or the critical path, which is the longest chain of dependencies when tasks overlap as far as they can. ' +
      (pathVaries ? 'That chain differs along the curve, as the solver forms its tasks to suit the threads. ' : '') +
      (dots.length > 0 ? 'Diamonds are stored runs that differ only in their threads. ' : '') +
      'Simulated threads never compete for memory, so real ones gain less.',
    type: 'line',
    series,
    x: { title: 'Threads', log: true, min: 1, max: 64 },
    y: { title: 'Speed-up', log: true, format: ratio, describe: (factor) => pace(1 / factor), min: lowest * 0.9, max: Math.max(2, highest) * 1.15 },
    markers: [{ x: chosen.threads, label: 'Chosen' }],
    options: { scales: { x: doublingAxis(DOUBLINGS), y: doublingAxis([1 / 64, 1 / 16, 0.25, 0.5, ...DOUBLINGS]) } },
  };
}

/**
 * @param {Study} study
 * @param {Point} chosen
 * @returns {import('../shared/chart-config.js').ChartSpec}
 */
export function slicesChart({ bySlices }, chosen) {
  /** @param {Point} point */
  const amdahl = (point) => point.workSeconds * (point.serialShare + (1 - point.serialShare) / point.threads);
  return {
    title: 'Simulated solve as m changes',
    caption:
      'More slices leave less to one thread, so the limit that Amdahl’s law sets falls. ' +
      'The gap above it is the start of the threads, and two barriers for each slice.',
    type: 'line',
    labels: bySlices.map((point) => point.slices),
    series: [
      { label: 'Simulated', color: 'simulated', data: bySlices.map((point) => point.seconds) },
      { label: 'Amdahl’s law', color: 'muted', dashed: true, data: bySlices.map(amdahl) },
    ],
    x: { title: 'Slices, m' },
    y: { title: 'Time', format: duration, min: 0 },
    markers: [{ x: bySlices.findIndex((point) => point.slices === chosen.slices), label: 'Chosen' }],
  };
}
