// Traces as a zoomable timeline: bands for the schedule, and one lane a thread.
import { chartFigure } from '../shared/chart.js';
import { el, find, onTap } from '../shared/dom.js';
import { duration, plural } from '../shared/format.js';
import { bandsOf } from './bands.js';
import { ACTIVITIES, byThread, describeSpan, endOf, lastBefore, nanosOf } from './spans.js';
import { TimelinePainter } from './timeline-paint.js';

/** @typedef {import('./types.js').Span} Span */
/** @typedef {import('./timeline-paint.js').BandRow | import('./timeline-paint.js').LaneRow} Row */
/** @typedef {{label: string, timeline: import('./types.js').Trace, levelNoun?: string}} Group */
/** @typedef {{text: string, spans: Span[]}} Hit what lies under the pointer */

const AXIS_PIXELS = 34;
const BAND_PIXELS = 17;
const MOST_LANE_PIXELS = 40;
const LEAST_LANE_PIXELS = 7;
const LONGEST_LABEL = 32;
const LETTER_PIXELS = 6.6;

/** A double click shows this share of what was in view. */
const CLOSER = 1 / 8;

/** The clock has no finer steps worth showing. */
const CLOSEST_NANOS = 200;

/**
 * @param {Group[]} groups
 * @param {number} room for all lanes, in pixels
 */
function rowsOf(groups, room) {
  const several = groups.length > 1;
  const lanes = groups.reduce((sum, { timeline }) => sum + timeline.threads, 0);
  const pitch = Math.floor(Math.max(LEAST_LANE_PIXELS, Math.min(MOST_LANE_PIXELS, room / lanes)));
  /** @type {Row[]} */
  const rows = [];
  let top = 0;
  for (const { label: group, timeline, levelNoun: noun = 'level' } of groups) {
    const name = group.length > LONGEST_LABEL ? `${group.slice(0, LONGEST_LABEL)}…` : group;
    for (const band of bandsOf(timeline.spans, noun).slice(0, several ? 1 : 2)) {
      rows.push({ label: several ? '' : band.name, top, height: BAND_PIXELS - 1, band });
      top += BAND_PIXELS;
    }
    for (const [thread, spans] of byThread(timeline).entries()) {
      const gap = Math.ceil(pitch / 10);
      rows.push({ label: several ? `${name} · ${thread}` : `Thread ${thread}`, top: top + gap, height: pitch - gap, group, noun, spans });
      top += pitch;
    }
    top += several ? 8 : 2;
  }
  return { rows, height: top };
}

/**
 * @param {Row | undefined} row
 * @param {number} nanos
 * @returns {Hit | null}
 */
function hitOf(row, nanos) {
  if (row && 'band' in row) {
    const segment = row.band.segments[lastBefore(row.band.segments, nanos)];
    if (!(segment?.endNanos >= nanos)) return null;
    const tasks = segment.spans.some((span) => span.merged) ? '' : `, ${plural(segment.spans.length, 'task')}`;
    return { text: `${row.band.lookOf(segment).labels[0]}: ${duration(nanosOf(segment) / 1e9)}${tasks}.`, spans: segment.spans };
  }
  const span = row?.spans[lastBefore(row.spans, nanos)];
  return row && span && span.endNanos >= nanos ? { text: `${row.label} ${describeSpan(span, row.noun)}`, spans: [span] } : null;
}

/** @param {Row[]} rows */
function spanTable(rows) {
  const fromOne = (/** @type {number | null | undefined} */ index) => (index === null || index === undefined ? null : index + 1);
  const header = ['Trace', 'Thread', 'Phase', 'Activity', 'Start (ns)', 'End (ns)', 'Row', 'Awaited thread'];
  const spans = rows.flatMap((lane) =>
    'band' in lane
      ? []
      : lane.spans.map(({ thread, phase, activity, startNanos, endNanos, row, awaitedThread, task }) => [
          ...[lane.group, thread, phase, activity, startNanos, endNanos, fromOne(row), awaitedThread],
          ...[fromOne(task?.firstRow), task?.endRow, fromOne(task?.level), task?.mode, task?.part, task?.factor, fromOne(task?.slice)],
        ]),
  );
  return [[...header, 'First row', 'Last row', 'Level', 'Mode', 'Part', 'Factor', 'Slice'], ...spans];
}

/**
 * What a chart needs to show these traces.
 * @param {Group[]} groups
 * @param {number} room
 */
function layOut(groups, room) {
  const { rows, height } = rowsOf(groups, room);
  const spans = groups.flatMap((group) => group.timeline.spans);
  const end = endOf(spans);
  const power = Math.min(3, Math.floor(Math.log10(end) / 3));
  const nanosPerUnit = 1000 ** power;
  const tail = spans.reduce((first, span) => (span.phase === 'tail' ? Math.min(first, span.startNanos) : first), Infinity);
  const [modes] = rows;
  const changes = modes && 'band' in modes ? modes.band.segments.slice(1, modes.band.name === 'Mode' ? 9 : 0).map((segment) => segment.startNanos) : [tail];
  const labelPixels = 22 + LETTER_PIXELS * Math.max(0, ...rows.map((row) => row.label.length));
  /** @type {Partial<import('../shared/chart.js').ChartSpec>} */
  const spec = {
    x: { min: 0, max: end / nanosPerUnit, format: (time) => `${Number(time.toPrecision(11))} ${['ns', 'µs', 'ms', 's'][power]}` },
    legend: ACTIVITIES.filter((activity) => activity.color !== 'repivot' || tail < Infinity),
    markers: groups.length > 1 ? [] : changes.map((nanos) => ({ x: nanos / nanosPerUnit, label: modes && 'band' in modes ? '' : 'Restart', color: 'text' })),
    options: {
      layout: { padding: { left: labelPixels, right: 24 }, autoPadding: false },
      scales: { x: { ticks: { includeBounds: false }, grid: { drawOnChartArea: false } }, y: { display: false } },
      plugins: { zoom: { limits: { x: { min: 0, max: end / nanosPerUnit, minRange: Math.min(end, CLOSEST_NANOS) / nanosPerUnit } } } },
    },
    csv: () => spanTable(rows),
  };
  return { rows, height, nanosPerUnit, spec };
}

/**
 * Appends a timeline of any number of traces, all on one time axis.
 * @param {Element} host
 * @param {object} initial
 * @param {string} initial.title
 * @param {string} initial.caption
 * @param {Group[]} initial.groups
 * @param {number} [initial.room] the pixels that the lanes should fit
 * @param {(hit: Hit | null) => void} [initial.onPick]
 * @param {(view: TimelinePainter) => void} [initial.onPaint]
 */
export function timelineFigure(host, { title, caption, groups, room = 380, onPick, onPaint }) {
  let shown = layOut(groups, room);
  /** @type {import('./timeline-paint.js').Marks} */
  const marks = { isLit: null, chain: [], waits: [], colorOfThread: null };
  const painter = {
    id: 'lanes',
    beforeDatasetsDraw(/** @type {any} */ drawn) {
      const view = new TimelinePainter(drawn, shown.nanosPerUnit);
      view.paint(shown.rows, marks);
      onPaint?.(view);
    },
  };
  const { element, chart, update } = chartFigure(host, { title, caption, type: 'scatter', series: [], zoom: true, plugins: [painter], ...shown.spec });
  const frame = find('.chart', HTMLElement, element);
  const readout = el('p', { class: 'muted timeline-readout' });
  frame.after(readout);

  const nanosAt = (/** @type {MouseEvent} */ event) => chart.scales.x.getValueForPixel(event.offsetX) * shown.nanosPerUnit;
  /** @param {MouseEvent} event */
  const hitAt = (event) => {
    const y = event.offsetY - chart.chartArea.top;
    const inside = event.offsetX >= chart.chartArea.left;
    return hitOf(shown.rows.find((row) => inside && row.top <= y && y <= row.top + row.height), nanosAt(event));
  };
  /** @type {(from: number, to: number) => void} */
  const zoomTo = (from, to) => {
    chart.zoomScale('x', { min: from / shown.nanosPerUnit, max: to / shown.nanosPerUnit }, 'none');
    chart.config.options.plugins.zoom.zoom.onZoomComplete();
  };
  chart.canvas.addEventListener('mousemove', (/** @type {MouseEvent} */ event) => (readout.textContent = hitAt(event)?.text ?? ''));
  chart.canvas.addEventListener('mouseleave', () => (readout.textContent = ''));
  chart.canvas.addEventListener('dblclick', (/** @type {MouseEvent} */ event) => {
    const at = nanosAt(event);
    const [from, to] = [chart.scales.x.min, chart.scales.x.max].map((edge) => at + (edge * shown.nanosPerUnit - at) * CLOSER);
    zoomTo(from, to);
  });
  onTap(chart.canvas, (event) => onPick?.(hitAt(event)));

  const fitHeight = () => (frame.style.height = `${AXIS_PIXELS + shown.height}px`);
  fitHeight();
  return {
    element,
    chart,
    zoomTo,
    /** @param {Partial<typeof marks>} changes */
    mark(changes) {
      Object.assign(marks, changes);
      chart.draw();
    },
    /** @param {{title?: string, caption?: string, groups: Group[]}} changes */
    update({ groups: next, ...text }) {
      Object.assign(marks, { chain: [], waits: [] });
      chart.resetZoom('none');
      shown = layOut(next, room);
      fitHeight();
      update({ ...text, ...shown.spec });
    },
  };
}
