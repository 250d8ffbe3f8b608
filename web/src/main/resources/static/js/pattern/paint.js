// Paints one view of a pattern: bins or single entries, what is laid over them, and the axes.
import { count, number } from '../shared/format.js';
import { color, font } from '../shared/theme.js';
import { ZERO_MAGNITUDE } from './tile.js';

/** @typedef {import('./tile.js').Tile} Tile */

/**
 * @typedef {object} Overlay a region in zero-based rows and columns
 * @property {number} top
 * @property {number} left
 * @property {number} height
 * @property {number} width
 * @property {string} color a colour token's name
 * @property {'rectangle' | 'lower' | 'upper'} [shape] the whole region, or one of its triangles
 * @property {boolean} [shaded]
 */

/** @typedef {{index: number, label: string}} Guide a line before this row and before this column */

/**
 * @typedef {object} Scene
 * @property {import('./tile.js').View} view
 * @property {{x: number, y: number, side: number}} plot where the view lies on the canvas, in CSS pixels
 * @property {Tile} overview the whole matrix, which stands in wherever the detail has not arrived
 * @property {Tile} detail
 * @property {import('./tile.js').Shading} shading
 * @property {import('./tile.js').Tint | null} tint
 * @property {Overlay[]} overlays
 * @property {Guide[]} guides
 * @property {ArrayLike<number>} highlighted rows
 * @property {Map<number, string>} rowLabels
 * @property {{row: number, column: number} | null} cursor
 */

// Pixels that an entry needs to be drawn as a square of its own, to carry a row label, and to carry its value.
const SQUARE_PIXELS = 6;
const LABEL_PIXELS = 12;
const VALUE_PIXELS = 34;

/** Pixels across a matrix that is a single long row or column. */
const THINNEST = 4;

/** Pixels below which an outline would only hide the entries in it. */
const SMALLEST_OVERLAY = 6;

/**
 * Evenly spaced round numbers among the one-based indices in view.
 * @param {number} first zero-based
 * @param {number} size
 * @param {number} length of the matrix along this axis
 * @param {number} most
 */
function ticks(first, size, length, most) {
  const rough = Math.max(1, size / Math.max(1, most));
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const indices = first < 0.5 && step > 2 ? [1] : [];
  const last = Math.min(length, first + size + 0.5);
  for (let index = Math.ceil((first + 0.5) / step) * step; index <= last; index += step) indices.push(index);
  return indices;
}

class Painter {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Scene} scene
   */
  constructor(context, scene) {
    this.context = context;
    this.scene = scene;
    this.scale = scene.plot.side / scene.view.size;
    this.matrix = scene.overview.data;
    this.width = Math.min(scene.plot.side, Math.max(THINNEST, this.x(this.matrix.columns) - scene.plot.x));
    this.height = Math.min(scene.plot.side, Math.max(THINNEST, this.y(this.matrix.rows) - scene.plot.y));
  }

  /** @param {number} column */
  x(column) {
    return this.scene.plot.x + (column - this.scene.view.left) * this.scale;
  }

  /** @param {number} row */
  y(row) {
    return this.scene.plot.y + (row - this.scene.view.top) * this.scale;
  }

  /**
   * @param {Tile} tile
   * @returns {[number, number, number, number]}
   */
  bounds({ data: { binSize }, firstRow, firstColumn, width, height }) {
    const pixels = binSize * this.scale;
    return [this.x(firstColumn * binSize), this.y(firstRow * binSize), width * pixels, height * pixels];
  }

  /** @param {Tile} tile */
  tile(tile) {
    const { context } = this;
    context.fillStyle = color('surface');
    context.fillRect(...this.bounds(tile));
    if (tile.data.binSize === 1 && this.scale >= SQUARE_PIXELS) {
      this.squares(tile);
    } else {
      context.imageSmoothingEnabled = tile.data.binSize * this.scale * devicePixelRatio < 1;
      context.drawImage(tile.image(this.scene.shading, this.scene.tint), ...this.bounds(tile));
    }
  }

  /** @param {Tile} tile */
  squares(tile) {
    const { context, scale } = this;
    const { plot, shading, tint } = this.scene;
    const gap = Math.min(2, scale / 12);
    tile.data.binRows.forEach((row, bin) => {
      const [x, y] = [this.x(tile.data.binColumns[bin]), this.y(row)];
      const ink = tile.ink(bin, tint);
      if (!ink || x + scale < plot.x || y + scale < plot.y || x > plot.x + plot.side || y > plot.y + plot.side) return;
      const isZero = tile.data.magnitudes[bin] === ZERO_MAGNITUDE;
      const showsValue = scale >= VALUE_PIXELS && bin < tile.data.values.length;
      // A square with a number in it is tinted lightly, so that the number can be read.
      const opacity = isZero ? 0 : tile.opacity(bin, shading) * (showsValue ? 0.3 : 1);
      context.fillStyle = color(ink.color, ink.opacity * opacity);
      context.fillRect(x + gap, y + gap, scale - 2 * gap, scale - 2 * gap);
      if (isZero || showsValue) {
        context.strokeStyle = color(ink.color, ink.opacity);
        context.strokeRect(x + gap + 0.5, y + gap + 0.5, scale - 2 * gap - 1, scale - 2 * gap - 1);
      }
      if (showsValue) this.value(tile.data.values[bin], tile.data.imaginary[bin], x + scale / 2, y + scale / 2);
    });
  }

  /**
   * @param {number} real
   * @param {number | undefined} imaginary
   * @param {number} x
   * @param {number} y
   */
  value(real, imaginary, x, y) {
    const { context, scale } = this;
    const lines = [number(real)];
    if (imaginary) lines.push(`${imaginary < 0 ? '' : '+'}${number(imaginary)}i`);
    const longest = Math.max(4, ...lines.map((line) => line.length));
    const size = Math.max(9, Math.min(14, (1.45 * scale) / longest));
    context.font = font(size);
    context.fillStyle = color('text');
    context.textAlign = 'center';
    lines.forEach((line, k) => context.fillText(line, x, y + (k - (lines.length - 1) / 2) * size * 1.2, scale - 7));
  }

  /** @param {Overlay} overlay */
  overlay({ top, left, height, width, color: name, shape, shaded }) {
    const { context } = this;
    const { view } = this.scene;
    const outside = top > view.top + view.size || top + height < view.top || left > view.left + view.size;
    if (outside || left + width < view.left || Math.max(width, height) * this.scale < SMALLEST_OVERLAY) return;
    const [x0, y0, x1, y1] = [this.x(left), this.y(top), this.x(left + width), this.y(top + height)];
    context.beginPath();
    context.moveTo(x0, y0);
    if (shape !== 'lower') context.lineTo(x1, y0);
    context.lineTo(x1, y1);
    if (shape !== 'upper') context.lineTo(x0, y1);
    context.closePath();
    context.fillStyle = color(name, 0.2);
    if (shaded) context.fill();
    context.strokeStyle = color(name, 0.7);
    context.stroke();
  }

  /** Where a line of pixels holds many rows, it is lit as far as they are chosen. */
  highlight() {
    const { context, scale } = this;
    const { plot, highlighted } = this.scene;
    const lit = new Float32Array(Math.ceil(plot.side));
    for (let k = 0; k < highlighted.length; k++) {
      const y = this.y(highlighted[k]) - plot.y;
      const end = Math.min(lit.length, Math.max(Math.floor(y) + 1, Math.round(y + scale)));
      for (let line = Math.max(0, Math.floor(y)); line < end; line++) lit[line] += Math.min(1, scale);
    }
    const few = highlighted.length < plot.side / 4;
    lit.forEach((sum, y) => {
      if (sum === 0) return;
      const share = few ? 1 : Math.min(1, sum);
      context.fillStyle = color('highlight', 0.02 + 0.22 * share ** 2);
      context.fillRect(plot.x, plot.y + y, plot.side, 1);
      context.fillStyle = color('highlight');
      context.fillRect(plot.x, plot.y + y, 2 + 6 * share, 1);
    });
  }

  /** Labels of lines that lie close together stand side by side, each on its own line. */
  guides() {
    const { context } = this;
    const { plot, guides } = this.scene;
    context.font = font(10, 600);
    context.textAlign = 'left';
    context.fillStyle = color('muted', 0.35);
    for (const { index } of guides) {
      context.fillRect(this.x(index) - 0.5, plot.y, 1, plot.side);
      context.fillRect(plot.x, this.y(index) - 0.5, plot.side, 1);
    }
    const width = guides.reduce((most, { label }) => Math.max(most, context.measureText(label).width + 3), 0);
    const taken = new Array(Math.max(1, Math.floor(plot.side / (width + 1)))).fill(-Infinity);
    for (const { index, label } of guides) {
      const line = this.y(index);
      const y = Math.max(plot.y + 6, Math.min(plot.y + this.height - 6, line));
      const slot = taken.findIndex((last) => y - last >= LABEL_PIXELS);
      if (slot < 0 || line < plot.y - 1 || line > plot.y + plot.side + 1) continue;
      taken[slot] = y;
      const x = plot.x + 1 + slot * (width + 1);
      context.fillStyle = color('surface', 0.9);
      context.fillRect(x, y - 6, width, 12);
      context.fillStyle = color('text');
      context.fillText(label, x + 1.5, y + 0.5);
    }
  }

  cursor() {
    const { cursor, detail } = this.scene;
    if (!cursor) return;
    const { binSize } = detail.data;
    const side = Math.max(5, binSize * this.scale);
    const centre = (/** @type {number} */ index) => (Math.floor(index / binSize) + 0.5) * binSize;
    this.context.strokeStyle = color('text');
    this.context.strokeRect(this.x(centre(cursor.column)) - side / 2, this.y(centre(cursor.row)) - side / 2, side, side);
  }

  axes() {
    const { context, matrix } = this;
    const { plot, view, rowLabels } = this.scene;
    context.strokeStyle = color('control-border', 0.6);
    context.strokeRect(plot.x - 0.5, plot.y - 0.5, this.width + 1, this.height + 1);
    context.font = font(11);
    context.fillStyle = color('muted');
    context.textAlign = 'center';
    const widest = context.measureText(count(Math.min(matrix.columns, view.left + view.size))).width;
    for (const column of ticks(view.left, view.size, matrix.columns, plot.side / (1.5 * widest + 6))) {
      const half = context.measureText(count(column)).width / 2;
      context.fillText(count(column), Math.min(this.x(column - 0.5), plot.x + plot.side - half), plot.y - 9);
    }
    context.textAlign = 'right';
    const named = rowLabels.size > 0 && this.scale >= LABEL_PIXELS;
    const most = named ? Infinity : plot.side / (this.scale >= 18 ? 18 : 40);
    for (const row of ticks(view.top, view.size, matrix.rows, most)) {
      const label = (named && rowLabels.get(row - 1)) || count(row);
      const text = label.length > 14 ? `…${label.slice(-13)}` : label;
      context.fillText(text, plot.x - 5, Math.min(this.y(row - 0.5), plot.y + plot.side - 4), plot.x - 6);
    }
  }
}

/**
 * @param {CanvasRenderingContext2D} context cleared, and scaled to CSS pixels
 * @param {Scene} scene
 */
export function paint(context, scene) {
  const painter = new Painter(context, scene);
  context.textBaseline = 'middle';
  context.save();
  context.beginPath();
  context.rect(scene.plot.x, scene.plot.y, painter.width, painter.height);
  context.clip();
  if (scene.detail !== scene.overview) painter.tile(scene.overview);
  painter.tile(scene.detail);
  scene.overlays.forEach((overlay) => painter.overlay(overlay));
  painter.highlight();
  painter.guides();
  painter.cursor();
  context.restore();
  painter.axes();
}
