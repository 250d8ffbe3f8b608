// A pattern on a canvas: keeps the view, fetches the bins for it, and repaints.
import { el } from '../shared/dom.js';
import { context2d } from '../shared/download.js';
import { messageOf } from '../shared/feedback.js';
import { count } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { onThemeChange } from '../shared/theme.js';
import { paint } from './paint.js';
import { Tile } from './tile.js';

/** @typedef {import('./tile.js').View} View */
/** @typedef {{row: number, column: number}} Position zero-based */

const CLOSEST_SIZE = 4;
/** Of the viewer's whole width, because its margins are not known before the first answer. */
const PIXELS_PER_BIN = 1.7;
const TOP_MARGIN = 18;
const LABEL_MARGIN = 88;
const MOST_LABELS = 1000;

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** Sends 'view' when the view has moved, 'paint' after each repaint, and 'pick' when the cursor's bin is chosen. */
export class PatternViewer extends EventTarget {
  canvas = el('canvas', { role: 'img', tabindex: 0 });
  element = el('div', { class: 'pattern', 'aria-busy': true }, this.canvas);

  /** @type {View} */
  view = { top: 0, left: 0, size: Infinity };
  /** @type {import('./tile.js').Shading} */
  shading = 'density';
  /** @type {import('./tile.js').Tint | null} */
  tint = null;
  /** @type {Position | null} */
  cursor = null;
  /** @type {Map<number, string>} */
  rowLabels = new Map();
  /** @type {Tile | null} */
  detail = null;
  /** @type {string | null} why the last request failed */
  failure = null;

  /** @type {Tile | null} */
  #overview = null;
  /** @type {Pick<import('./paint.js').Scene, 'overlays' | 'guides' | 'highlighted'>} */
  #marks = { overlays: [], guides: [], highlighted: [] };
  #source;
  #fetched = '';
  #fetching = false;
  #frame = 0;

  /** @param {{url: string, labelsUrl?: string}} source */
  constructor(source) {
    super();
    this.#source = source;
    // Also fires when the viewer first gets a size, so one that is hidden fetches nothing.
    new ResizeObserver(() => this.#refresh()).observe(this.element);
    onThemeChange(() => this.#repaint());
  }

  /** @param {View} view clipped to the matrix */
  show(view) {
    const next = this.#clipped(view);
    if (next.top === this.view.top && next.left === this.view.left && next.size === this.view.size) return;
    this.view = next;
    this.#refresh();
    this.dispatchEvent(new Event('view'));
  }

  reset() {
    this.show({ top: 0, left: 0, size: Infinity });
  }

  isWhole() {
    return this.view.size >= this.#longestSide();
  }

  /**
   * @param {number} factor above 1 zooms in
   * @param {Position} [fixed] stays where it is on the screen; by default the cursor, or else the centre
   */
  zoomBy(factor, fixed = this.#focus()) {
    if (!this.#overview) return;
    const { top, left, size } = this.view;
    const kept = this.#clipped({ top, left, size: size / factor }).size / size;
    this.show({
      top: fixed.row - (fixed.row - top) * kept,
      left: fixed.column - (fixed.column - left) * kept,
      size: factor < 1 && size / factor >= this.#longestSide() ? Infinity : size * kept,
    });
  }

  /**
   * @param {number} rows
   * @param {number} columns
   */
  panBy(rows, columns) {
    if (this.#overview) this.show({ ...this.view, top: this.view.top + rows, left: this.view.left + columns });
  }

  /** @param {Position | null} position where to put the cursor; none outside the matrix */
  pointAt(position) {
    const matrix = this.detail?.data;
    const [row, column] = [Math.floor(position?.row ?? -1), Math.floor(position?.column ?? -1)];
    const inside = matrix && row >= 0 && column >= 0 && row < matrix.rows && column < matrix.columns;
    this.cursor = inside ? { row, column } : null;
    this.#repaint();
  }

  /**
   * Moves the cursor, and the view with it where it would leave.
   * @param {number} down steps
   * @param {number} right steps
   * @param {boolean} far whether a step is a quarter of the view, and not one bin
   */
  moveCursor(down, right, far) {
    if (!this.detail) return;
    const { rows, columns, binSize } = this.detail.data;
    const { top, left, size } = this.view;
    const step = far ? Math.ceil(size / 4) : binSize;
    const from = this.#focus();
    const row = clamp(Math.floor(from.row) + down * step, 0, rows - 1);
    const column = clamp(Math.floor(from.column) + right * step, 0, columns - 1);
    this.pointAt({ row, column });
    this.show({ top: clamp(top, row + 1 - size, row), left: clamp(left, column + 1 - size, column), size });
  }

  /**
   * @param {MouseEvent} event
   * @returns {Position}
   */
  positionOf(event) {
    const box = this.canvas.getBoundingClientRect();
    const { x, y, side } = this.#plot();
    const { top, left, size } = this.view;
    return {
      row: top + ((event.clientY - box.top - y) * size) / side,
      column: left + ((event.clientX - box.left - x) * size) / side,
    };
  }

  /** @param {import('./tile.js').Shading} shading */
  setShading(shading) {
    this.shading = shading;
    this.#repaint();
  }

  /** @param {import('./tile.js').Tint | null} tint */
  setTint(tint) {
    this.tint = tint;
    this.#repaint();
  }

  /** @param {import('./paint.js').Overlay[]} overlays */
  setOverlays(overlays) {
    this.#marks.overlays = overlays;
    this.#repaint();
  }

  /** @param {import('./paint.js').Guide[]} guides in rising order */
  setGuides(guides) {
    this.#marks.guides = guides;
    this.#repaint();
  }

  /** @param {ArrayLike<number> | null} rows zero-based */
  highlightRows(rows) {
    this.#marks.highlighted = rows ?? [];
    this.#repaint();
  }

  #longestSide() {
    return this.#overview ? Math.max(1, this.#overview.data.rows, this.#overview.data.columns) : Infinity;
  }

  #focus() {
    if (this.cursor) return { row: this.cursor.row + 0.5, column: this.cursor.column + 0.5 };
    const { top, left, size } = this.view;
    const { rows = 0, columns = 0 } = this.#overview?.data ?? {};
    return { row: top + Math.min(size, rows) / 2, column: left + Math.min(size, columns) / 2 };
  }

  /** @param {View} view */
  #clipped(view) {
    if (!this.#overview) return view;
    const { rows, columns } = this.#overview.data;
    const size = Math.min(Math.max(view.size, CLOSEST_SIZE), this.#longestSide());
    return { top: clamp(view.top, 0, rows - size), left: clamp(view.left, 0, columns - size), size };
  }

  #plot() {
    const digits = count(this.#overview?.data.rows ?? 0).length;
    const x = this.#source.labelsUrl ? LABEL_MARGIN : Math.ceil(9 + 6.4 * digits);
    return { x, y: TOP_MARGIN, side: Math.max(1, this.element.clientWidth - x - 1) };
  }

  #refresh() {
    this.#repaint();
    if (this.#fetching || !this.element.clientWidth) return;
    this.#fetching = true;
    this.element.setAttribute('aria-busy', 'true');
    void this.#catchUp();
  }

  /** Has one request under way at a time, until the bins are those of the latest view. */
  async #catchUp() {
    try {
      while (await this.#fetchView()) this.#repaint();
      this.failure = null;
    } catch (error) {
      this.failure = messageOf(error);
    }
    this.#fetching = false;
    this.#repaint();
  }

  /** @returns {Promise<boolean>} false when there was nothing new to fetch */
  async #fetchView() {
    const { url, labelsUrl } = this.#source;
    const bins = Math.round(this.element.clientWidth / PIXELS_PER_BIN);
    if (!this.#overview) {
      this.#overview = new Tile(await getJson(`${url}?bins=${bins}`), { top: 0, left: 0, size: Infinity });
      this.detail = this.#overview;
      this.view = this.#clipped(this.view);
      if (this.isWhole() && !labelsUrl) this.#fetched = this.#request(bins).query;
      return true;
    }
    const { asked, query } = this.#request(bins);
    if (query === this.#fetched) return false;
    this.detail = new Tile(await getJson(`${url}?${query}`), asked);
    if (labelsUrl && asked.size <= MOST_LABELS) {
      /** @type {string[]} */
      const labels = await getJson(`${labelsUrl}?top=${asked.top}&size=${asked.size}`);
      this.rowLabels = new Map(labels.map((label, k) => [asked.top + k, label]));
    }
    this.#fetched = query;
    return true;
  }

  /** @param {number} bins */
  #request(bins) {
    const size = Math.min(Math.ceil(this.view.size) + 1, this.#longestSide());
    const asked = { top: Math.floor(this.view.top), left: Math.floor(this.view.left), size };
    return { asked, query: `top=${asked.top}&left=${asked.left}&size=${size}&bins=${bins}` };
  }

  #repaint() {
    if (this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      this.#paint();
      this.element.setAttribute('aria-busy', String(this.#fetching));
      this.dispatchEvent(new Event('paint'));
    });
  }

  #paint() {
    const { canvas, detail, view, cursor, rowLabels } = this;
    const overview = this.#overview;
    if (!overview || !detail || !this.element.clientWidth) return;
    const plot = this.#plot();
    const height = plot.y + plot.side + 1;
    this.element.style.height = `${height}px`;
    canvas.width = Math.round(this.element.clientWidth * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    const context = context2d(canvas);
    context.scale(devicePixelRatio, devicePixelRatio);
    const shading = overview.data.hasValues ? this.shading : 'density';
    paint(context, { view, plot, overview, detail, shading, tint: this.tint, cursor, rowLabels, ...this.#marks });
  }
}
