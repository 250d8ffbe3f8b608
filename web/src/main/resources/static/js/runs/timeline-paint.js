// Paints a timeline's rows: bands, lanes, and what is laid over the lanes.
import { color, font } from '../shared/theme.js';
import { ACTIVITIES, activityOf, lastBefore, rowRange } from './spans.js';

/** @typedef {import('./types.js').Span} Span */
/** @typedef {{label: string, top: number, height: number}} Place in pixels from the top of the plot */
/** @typedef {Place & {band: import('./bands.js').Band}} BandRow */
/** @typedef {Place & {group: string, noun: string, spans: Span[]}} LaneRow */

/**
 * @typedef {object} Marks
 * @property {((span: Span) => boolean) | null} isLit
 * @property {import('./chain.js').Link[]} chain
 * @property {Span[]} waits numbered in this order
 * @property {((thread: number) => string) | null} colorOfThread
 */

/** A span or a segment this wide is told from its neighbours. */
const DISTINCT_PIXELS = 4;

/** Between the labels that sample a band of narrow segments. */
const SAMPLE_GAP_PIXELS = 24;

export class TimelinePainter {
  /**
   * @param {any} chart
   * @param {number} nanosPerUnit
   */
  constructor({ ctx, chartArea, scales }, nanosPerUnit) {
    /** @type {CanvasRenderingContext2D} */
    this.context = ctx;
    this.left = Math.round(chartArea.left);
    this.top = Math.round(chartArea.top);
    this.width = Math.max(0, Math.floor(chartArea.width));
    this.from = scales.x.min * nanosPerUnit;
    this.to = scales.x.max * nanosPerUnit;
  }

  /**
   * Pixels from the plot's left edge, and within it.
   * @param {number} nanos
   */
  x(nanos) {
    return Math.max(0, Math.min(1, (nanos - this.from) / (this.to - this.from))) * this.width;
  }

  /**
   * @template {{startNanos: number, endNanos: number}} T
   * @param {T[]} sorted
   * @param {(item: T, from: number, to: number, index: number) => void} visit
   */
  inView(sorted, visit) {
    for (let k = Math.max(0, lastBefore(sorted, this.from)); k < sorted.length && sorted[k].startNanos < this.to; k++) {
      if (sorted[k].endNanos > this.from) visit(sorted[k], this.x(sorted[k].startNanos), this.x(sorted[k].endNanos), k);
    }
  }

  /** @type {(paint: string, x: number, y: number, width: number, height: number) => void} */
  fill(paint, x, y, width, height) {
    this.context.fillStyle = paint;
    this.context.fillRect(this.left + x, this.top + y, width, height);
  }

  /** @type {(text: string, paint: string, x: number, row: Place, align?: CanvasTextAlign) => void} */
  write(text, paint, x, row, align = 'left') {
    this.context.fillStyle = color(paint);
    this.context.textAlign = align;
    this.context.fillText(text, this.left + x, this.top + row.top + row.height / 2 + 0.5);
  }

  /**
   * @param {(BandRow | LaneRow)[]} rows
   * @param {Marks} marks
   */
  paint(rows, marks) {
    const { context } = this;
    context.save();
    context.font = font(11, 500);
    context.textBaseline = 'middle';
    const lanes = rows.filter((row) => 'spans' in row);
    let labelled = -Infinity;
    for (const row of rows) {
      if ('band' in row) this.band(row);
      else this.lane(row, marks);
      if (row.top - labelled < 12 || !row.label) continue;
      labelled = row.top;
      this.write(row.label, 'muted', marks.colorOfThread && 'spans' in row ? -16 : -6, row, 'right');
    }
    lanes.forEach((lane, thread) => marks.colorOfThread && this.fill(color(marks.colorOfThread(thread)), -12, lane.top, 8, lane.height));
    this.chain(lanes, marks.chain);
    marks.waits.forEach((wait, rank) => this.wait(lanes[wait.thread], wait, rank));
    context.restore();
  }

  /** @param {BandRow} row */
  band(row) {
    const { segments, lookOf } = row.band;
    /** @type {[string[], number, number][]} */
    const labels = [];
    let painted = 0;
    this.inView(segments, (segment, from, to, index) => {
      if (Math.round(to) <= painted) return;
      const look = lookOf(segment);
      const start = Math.max(painted, Math.round(from));
      painted = Math.round(to);
      const strong = look.color === 'muted' ? 0.16 + 0.14 * (index % 2) : 0.42;
      const wide = to - from >= DISTINCT_PIXELS;
      this.fill(color(look.color, wide || look.color !== 'muted' ? strong : 0.22), start, row.top, painted - start - Number(wide), row.height);
      labels.push([look.labels, from, to]);
    });
    const fits = labels.map(([texts, from, to]) => texts.find((text) => this.context.measureText(text).width + 5 < to - from));
    // Levels of a pipeline are too many to label, so one is named now and then, where that covers no other label.
    let free = 0;
    labels.forEach(([texts, from], k) => {
      const text = fits[k] ?? (row.band.name === 'Level' && from > free + SAMPLE_GAP_PIXELS ? texts[0] : undefined);
      if (!text) return;
      const end = from + this.context.measureText(text).width + 5;
      if (!fits[k] && (end > this.width || labels.some(([, start], other) => other > k && fits[other] && start < end))) return;
      if (!fits[k]) this.fill(color('text'), Math.round(from), row.top, 1, row.height);
      this.write(text, 'text', from + 3, row);
      free = end;
    });
  }

  /**
   * A pixel that holds several spans is split by their shares, so that no zoom level overstates the short ones.
   * @param {LaneRow} row
   * @param {Marks} marks
   */
  lane(row, { isLit }) {
    const { top, height } = row;
    const shares = ACTIVITIES.map(() => new Float32Array(this.width + 1));
    const lit = new Float32Array(this.width + 1);
    /** @type {[Span, number, number][]} */
    const wide = [];
    this.inView(row.spans, (span, from, to) => {
      const [own, chosen] = [shares[activityOf(span)], isLit?.(span)];
      for (let x = Math.floor(from); x < to; x++) {
        const part = Math.min(to, x + 1) - Math.max(from, x);
        own[x] += part;
        if (chosen) lit[x] += part;
      }
      if (to - from >= DISTINCT_PIXELS && !span.merged) wide.push([span, from, to]);
    });
    this.fill(color('surface-raised'), 0, top, this.width, height);
    const filled = new Float32Array(this.width + 1);
    shares.forEach((own, activity) =>
      own.forEach((share, x) => {
        const part = Math.min(share, 1 - filled[x]);
        filled[x] += part;
        if (part > 0) this.fill(color(ACTIVITIES[activity].color), x, top + height - filled[x] * height, 1, part * height);
      }),
    );
    if (isLit) this.fill(color('surface', 0.5), 0, top, this.width, height);
    // However short a chosen span is, it must be seen.
    lit.forEach((share, x) => share > 0 && this.fill(color('highlight'), x, top, 1.5, height * Math.max(0.3, Math.min(1, share))));
    for (const [span, from, to] of wide) {
      this.fill(color('surface', 0.8), Math.round(from), top, 1, height);
      const text = span.activity === 'work' && span.task && span.phase !== 'solve' ? rowRange(span.task) : '';
      const shown = [text, text.replace(/^\D+/, '')].find((one) => this.context.measureText(one).width + 7 < to - from);
      if (shown && height >= 12) this.write(shown, 'surface', from + 4, row);
    }
  }

  /**
   * @param {LaneRow[]} lanes
   * @param {import('./chain.js').Link[]} links
   */
  chain(lanes, links) {
    const line = new Path2D();
    let [lastX, lastThread] = [-1, -1];
    this.inView(links, ({ span }, from, to) => {
      if (to - lastX < 1 && (span.thread === lastThread || to - from < 0.2)) return;
      const y = this.top + lanes[span.thread].top + lanes[span.thread].height * 0.82;
      line.lineTo(this.left + Math.max(from, lastX), y);
      line.lineTo(this.left + to, y);
      [lastX, lastThread] = [to, span.thread];
    });
    for (const [paint, width] of /** @type {const} */ ([['surface', 3.5], ['text', 1.5]])) {
      this.context.strokeStyle = color(paint);
      this.context.lineWidth = width;
      this.context.stroke(line);
    }
  }

  /**
   * @param {LaneRow} lane
   * @param {Span} wait
   * @param {number} rank
   */
  wait(lane, wait, rank) {
    if (wait.endNanos < this.from || wait.startNanos > this.to) return;
    const [from, to] = [this.x(wait.startNanos), this.x(wait.endNanos)];
    this.context.strokeStyle = color('text');
    this.context.strokeRect(this.left + from, this.top + lane.top, to - from, lane.height);
    const middle = Math.max(7, Math.min(this.width - 7, (from + to) / 2));
    this.fill(color('text'), middle - 7, lane.top + lane.height / 2 - 7, 14, 14);
    this.write(String(rank + 1), 'surface', middle, lane, 'center');
  }
}
