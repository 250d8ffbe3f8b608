// Traces as a zoomable timeline, one lane a thread.
import { chartFigure } from '../shared/chart.js';
import { el, find } from '../shared/dom.js';
import { count, duration } from '../shared/format.js';
import { color } from '../shared/theme.js';

/** @typedef {import('./types.js').Span} Span */
/** @typedef {{label: string, timeline: import('./types.js').Trace}} Group */
/** @typedef {{group: string, label: string, spans: Span[]}} Lane */

export const ACTIVITIES = [
  { color: 'work', label: 'Work' },
  { color: 'repivot', label: 'Computed again, with pivoting' },
  { color: 'dependency-wait', label: 'Waiting for a row' },
  { color: 'barrier-wait', label: 'Waiting at a barrier' },
];

const AXIS_PIXELS = 60;
const MOST_LANE_PIXELS = 44;
const LEAST_LANE_PIXELS = 7;
const WANTED_PLOT_PIXELS = 380;
const LONGEST_LABEL = 32;

/** @param {Span} span */
function activityOf({ activity, phase }) {
  if (activity === 'work') return phase === 'tail' ? 1 : 0;
  return activity === 'dependency-wait' ? 2 : 3;
}

/**
 * @param {Group[]} groups
 * @returns {Lane[]}
 */
function lanesOf(groups) {
  return groups.flatMap(({ label, timeline }) => {
    const name = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
    const lanes = Array.from({ length: timeline.threads }, (_, thread) => ({
      group: label,
      label: groups.length > 1 ? `${name} · ${thread}` : `Thread ${thread}`,
      spans: /** @type {Span[]} */ ([]),
    }));
    for (const span of timeline.spans) lanes[span.thread]?.spans.push(span);
    return lanes;
  });
}

/**
 * For each pixel, the share of its time that each activity takes.
 * @param {Span[]} spans
 * @param {(nanos: number) => number} pixelOf
 * @param {number} width
 */
function coverage(spans, pixelOf, width) {
  const shares = ACTIVITIES.map(() => new Float32Array(width));
  for (const span of spans) {
    const [from, to] = [Math.max(0, pixelOf(span.startNanos)), Math.min(width, pixelOf(span.endNanos))];
    const row = shares[activityOf(span)];
    for (let x = Math.floor(from); x < to; x++) row[x] += Math.min(to, x + 1) - Math.max(from, x);
  }
  return shares;
}

/**
 * A pixel that holds several spans is split by their shares, so that no zoom level overstates the short ones.
 * @param {any} chart
 * @param {Lane[]} lanes
 * @param {number} nanosPerUnit
 */
function paintLanes({ ctx, chartArea, scales }, lanes, nanosPerUnit) {
  const left = Math.round(chartArea.left);
  const width = Math.max(0, Math.floor(chartArea.width));
  const pitch = chartArea.height / lanes.length;
  const height = Math.max(2, Math.round(pitch * 0.8));
  const pixelOf = (/** @type {number} */ nanos) => scales.x.getPixelForValue(nanos / nanosPerUnit) - left;
  lanes.forEach((lane, index) => {
    const bottom = Math.round(chartArea.top + index * pitch + (pitch + height) / 2);
    const filled = new Float32Array(width);
    ctx.fillStyle = color('surface-raised');
    ctx.fillRect(left, bottom - height, width, height);
    coverage(lane.spans, pixelOf, width).forEach((shares, activity) => {
      ctx.fillStyle = color(ACTIVITIES[activity].color);
      shares.forEach((share, x) => {
        if (share === 0) return;
        const part = Math.min(share, 1 - filled[x]);
        filled[x] += part;
        ctx.fillRect(left + x, bottom - filled[x] * height, 1, part * height);
      });
    });
  });
}

/**
 * @param {Lane | undefined} lane
 * @param {number} nanos
 */
function describe(lane, nanos) {
  const span = lane?.spans.find((one) => one.startNanos <= nanos && nanos < one.endNanos);
  if (!lane || !span) return '';
  const row = span.row === null ? '' : `, task from row ${count(span.row + 1)}`;
  return `${lane.label}: ${ACTIVITIES[activityOf(span)].label}${row}, for ${duration((span.endNanos - span.startNanos) / 1e9)}.`;
}

/**
 * What a chart needs to show these traces.
 * @param {Group[]} groups
 */
function layOut(groups) {
  const lanes = lanesOf(groups);
  const spans = lanes.flatMap((lane) => lane.spans);
  const end = spans.reduce((latest, span) => Math.max(latest, span.endNanos), 1);
  const power = Math.min(3, Math.floor(Math.log10(end) / 3));
  const nanosPerUnit = 1000 ** power;
  const tail = spans.reduce((first, span) => (span.phase === 'tail' ? Math.min(first, span.startNanos) : first), Infinity);
  const labelEvery = Math.ceil(lanes.length / 24);
  const ticks = lanes.flatMap((_, index) => (index % labelEvery ? [] : [{ value: index + 0.5 }]));
  /** @type {Partial<import('../shared/chart.js').ChartSpec>} */
  const spec = {
    x: { title: `Time (${['ns', 'µs', 'ms', 's'][power]})`, min: 0, max: end / nanosPerUnit, format: (time) => String(Number(time.toPrecision(7))) },
    y: { min: 0, max: lanes.length, format: (position) => lanes[Math.floor(position)]?.label ?? '' },
    legend: ACTIVITIES.filter((activity) => activity.color !== 'repivot' || tail < Infinity),
    markers: tail < Infinity && groups.length === 1 ? [{ x: tail / nanosPerUnit, label: 'Restart', color: 'text' }] : [],
    options: {
      scales: {
        x: { ticks: { includeBounds: false } },
        y: { reverse: true, grid: { display: false }, ticks: { autoSkip: false }, afterBuildTicks: (/** @type {any} */ axis) => (axis.ticks = ticks) },
      },
    },
    csv: () => [
      ['Trace', 'Thread', 'Phase', 'Activity', 'Start (ns)', 'End (ns)', 'Row'],
      ...lanes.flatMap(({ group, spans: own }) =>
        own.map((span) => [group, span.thread, span.phase, span.activity, span.startNanos, span.endNanos, span.row === null ? null : span.row + 1]),
      ),
    ],
  };
  return { lanes, nanosPerUnit, spec };
}

/**
 * Appends a timeline of any number of traces, all on one time axis.
 * @param {Element} host
 * @param {{title: string, caption: string, groups: Group[]}} initial
 */
export function timelineFigure(host, { title, caption, groups }) {
  let shown = layOut(groups);
  const painter = { id: 'lanes', beforeDatasetsDraw: (/** @type {any} */ drawn) => paintLanes(drawn, shown.lanes, shown.nanosPerUnit) };
  const { element, chart, update } = chartFigure(host, { title, caption, type: 'scatter', series: [], zoom: true, plugins: [painter], ...shown.spec });
  const frame = find('.chart', HTMLElement, element);
  const readout = el('p', { class: 'muted' }, '\u00a0');
  frame.after(readout);
  frame.addEventListener('mousemove', ({ offsetX, offsetY }) => {
    const lane = shown.lanes[Math.floor(chart.scales.y.getValueForPixel(offsetY))];
    readout.textContent = describe(lane, chart.scales.x.getValueForPixel(offsetX) * shown.nanosPerUnit) || '\u00a0';
  });

  function fitHeight() {
    const { length } = shown.lanes;
    const pitch = Math.max(LEAST_LANE_PIXELS, Math.min(MOST_LANE_PIXELS, WANTED_PLOT_PIXELS / length));
    frame.style.height = `${AXIS_PIXELS + Math.max(MOST_LANE_PIXELS, length * pitch)}px`;
  }

  fitHeight();
  return {
    element,
    chart,
    /** @param {{title?: string, caption?: string, groups: Group[]}} changes */
    update({ groups: next, ...text }) {
      chart.resetZoom('none');
      shown = layOut(next);
      fitHeight();
      update({ ...text, ...shown.spec });
    },
  };
}
