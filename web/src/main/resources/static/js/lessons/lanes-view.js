// One lane for each simulated thread, drawn as far as the step's time.
import { svg } from '../shared/dom.js';

const NAME_ROOM = 72;
const AXIS_ROOM = 18;
const TALLEST_LANE = 40;
/** The legend's entry for each kind of span. */
const KINDS = new Map([
  ['work', { color: 'work', label: 'Work' }],
  ['sparse-block', { color: 'sparse-block', label: 'Sparse block' }],
  ['rectangle', { color: 'rectangle', label: 'Rectangle' }],
  ['triangle', { color: 'triangle', label: 'Triangle' }],
  ['repivot', { color: 'repivot', label: 'With pivoting' }],
  ['pre-factorization', { color: 'pipeline', label: 'Pre-factorization' }],
  ['post-factorization', { color: 'repivot', label: 'Post-factorization' }],
  ['claim', { color: 'unchecked', label: 'Claims a row' }],
  ['dependency-wait', { color: 'dependency-wait', label: 'Waits for a row' }],
  ['barrier-wait', { color: 'barrier-wait', label: 'Waits at a barrier' }],
]);

/**
 * About six round numbers on the time axis.
 * @param {import('./recording.js').Lanes} lanes
 */
function ticks({ start, end }) {
  const length = end - start;
  const power = 10 ** Math.floor(Math.log10(Math.max(1, length / 6)));
  const step = power * ([1, 2, 5].find((factor) => length / (power * factor) <= 7) ?? 10);
  return Array.from({ length: Math.floor(end / step) + 1 }, (_, k) => k * step).filter((time) => time >= start);
}

/**
 * @param {import('./panel.js').Panel} panel
 * @param {import('./recording.js').Lanes} lanes
 * @param {import('./recording.js').Step} step
 */
export function showLanes(panel, lanes, step) {
  const key = [...KINDS].filter(([kind]) => lanes.spans.some((span) => span.kind === kind)).map(([, item]) => item);
  panel.show(`Threads, in ${lanes.unit}`, key, (canvas, width, height) => {
    const pitch = Math.min(TALLEST_LANE, (height - AXIS_ROOM) / lanes.threads);
    const top = (height - AXIS_ROOM - pitch * lanes.threads) / 2;
    const bottom = top + pitch * lanes.threads;
    const gap = Math.min(2, pitch / 12);
    const fontSize = Math.min(15, pitch * 0.85);
    const x = (/** @type {number} */ time) => NAME_ROOM + ((width - NAME_ROOM - 16) * (time - lanes.start)) / (lanes.end - lanes.start);

    /**
     * @param {number} thread
     * @param {number} from
     * @param {number} to
     * @param {string} [style]
     */
    const bar = (thread, from, to, style) =>
      svg('rect', {
        class: style,
        x: x(from),
        y: top + thread * pitch + gap,
        width: x(to) - x(from),
        height: pitch - 2 * gap,
        rx: 3,
      });
    const middle = (/** @type {number} */ thread) => top + (thread + 0.5) * pitch;

    const tracks = Array.from({ length: lanes.threads }, (_, thread) => [
      bar(thread, lanes.start, lanes.end, 'track'),
      svg('text', { class: 'lane-name', x: NAME_ROOM - 8, y: middle(thread), 'font-size': fontSize - 1 }, `Thread ${thread}`),
    ]);
    const inHand = (/** @type {number} */ row) => ['active', 'waiting'].includes(step.rows[row]);
    const spans = lanes.spans.flatMap((span) => {
      // What a row in hand has still to do shows faintly, so that one can see who holds it.
      const ahead = (span.kind === 'work' || span.start === step.time) && span.rows.some(inHand);
      const waitBegins = span.start === step.time && span.kind === 'dependency-wait' && step.rows.includes('waiting');
      if (span.start >= step.time && !ahead && !waitBegins) return [];
      const label = span.kind === 'failed' ? `${span.label} ✗` : span.label;
      // A label sits on the longer side of the present, so that it has one background.
      const labelAhead = (span.start + span.end) / 2 > step.time;
      const [from, to] = labelAhead ? [Math.max(span.start, step.time), span.end] : [span.start, Math.min(span.end, step.time)];
      const labelSize = Math.min(fontSize, (x(to) - x(from) - 3) / (label.length * 0.68 || 1));
      return svg(
        'g',
        { class: `span ${span.kind} ${labelAhead ? 'ahead' : ''}`, 'data-rows': span.rows.join(' ') },
        svg('title', {}, `${KINDS.get(span.kind)?.label ?? 'Check fails in'} ${span.label}: ${span.start} to ${span.end}`),
        span.end > step.time && bar(span.thread, span.start, span.end, 'to-come'),
        span.start < step.time && bar(span.thread, span.start, Math.min(span.end, step.time)),
        labelSize >= 0.7 * fontSize && svg('text', { x: x((from + to) / 2), y: middle(span.thread), 'font-size': labelSize }, label),
      );
    });
    const axis = ticks(lanes).map((time) => svg('text', { class: 'axis-label', x: x(time), y: bottom + 10 }, time));
    const now = svg('path', { class: 'now', d: `M${x(step.time)} ${top - 2}V${bottom + 2}` });
    canvas.replaceChildren(...tracks.flat(), ...spans, ...axis, now);
  });
}
