// A window of a pattern as the server bins it, and how each bin is shaded.
import { el } from '../shared/dom.js';
import { context2d } from '../shared/download.js';
import { color } from '../shared/theme.js';

/**
 * @typedef {object} PatternWindow the API's answer; the arrays have one element for each bin with entries
 * @property {number} rows
 * @property {number} columns
 * @property {number} totalEntries
 * @property {number} totalFill
 * @property {boolean} hasValues
 * @property {number} smallestMagnitude
 * @property {number} largestMagnitude
 * @property {number} binSize
 * @property {number[]} binRows
 * @property {number[]} binColumns
 * @property {number[]} entries
 * @property {number[]} fill
 * @property {number[]} magnitudes
 * @property {number[]} values
 * @property {number[]} imaginary
 */

/** @typedef {{top: number, left: number, size: number}} View a square of the matrix, in zero-based rows and columns */
/** @typedef {'density' | 'magnitude'} Shading */

/** @typedef {{color: string, opacity: number}} Ink */

/**
 * @typedef {object} Tint colours of a picture's own, in place of those of entries and fill
 * @property {(row: number, column: number, size: number) => Ink | null} inkOf the bin with this corner; null leaves it out
 * @property {import('../shared/dom.js').LegendItem[]} legend
 */

/** The API's magnitude for a bin that holds only zeros. */
export const ZERO_MAGNITUDE = -400;

/** The opacity of the sparsest bin: a lone entry among a million rows must still be seen. */
const FAINTEST = 0.35;

const ENTRY = { color: 'entry', opacity: 1 };
const FILL = { color: 'fill', opacity: 1 };

export class Tile {
  /** @type {{key: string, tint: Tint | null, canvas: HTMLCanvasElement} | null} */
  #image = null;

  /**
   * @param {PatternWindow} data
   * @param {View} view what was asked for, in whole rows and columns
   */
  constructor(data, view) {
    this.data = data;
    this.firstRow = Math.floor(view.top / data.binSize);
    this.firstColumn = Math.floor(view.left / data.binSize);
    this.height = Math.ceil(Math.min(view.top + view.size, data.rows) / data.binSize) - this.firstRow;
    this.width = Math.ceil(Math.min(view.left + view.size, data.columns) / data.binSize) - this.firstColumn;
    this.mostEntries = data.entries.reduce((most, entries) => Math.max(most, entries), 1);
  }

  /**
   * Without a tint, a bin takes the colour of the kind of entry that it has more of.
   * @param {number} bin
   * @param {Tint | null} tint
   */
  ink(bin, tint) {
    const { binRows, binColumns, binSize, fill, entries } = this.data;
    if (tint) return tint.inkOf(binRows[bin] * binSize, binColumns[bin] * binSize, binSize);
    return 2 * fill[bin] > entries[bin] ? FILL : ENTRY;
  }

  /**
   * @param {number} bin
   * @param {Shading} shading
   */
  opacity(bin, shading) {
    const { entries, magnitudes, smallestMagnitude, largestMagnitude } = this.data;
    const [amount, range] =
      shading === 'magnitude'
        ? [magnitudes[bin] - smallestMagnitude, largestMagnitude - smallestMagnitude]
        : [Math.log(entries[bin]), Math.log(this.mostEntries)];
    if (amount < 0) return FAINTEST / 2;
    return range > 0 ? FAINTEST + ((1 - FAINTEST) * amount) / range : 1;
  }

  /**
   * The bin that holds a position: its index, -1 if it is empty, or null if it lies outside this tile.
   * @param {number} row
   * @param {number} column
   */
  binAt(row, column) {
    const { binRows, binColumns, binSize } = this.data;
    const [i, j] = [Math.floor(row / binSize), Math.floor(column / binSize)];
    const [y, x] = [i - this.firstRow, j - this.firstColumn];
    if (y < 0 || x < 0 || y >= this.height || x >= this.width) return null;
    let [low, high] = [0, binRows.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((binRows[middle] - i || binColumns[middle] - j) < 0) low = middle + 1;
      else high = middle;
    }
    return binRows[low] === i && binColumns[low] === j ? low : -1;
  }

  /**
   * One pixel for each bin.
   * @param {Shading} shading
   * @param {Tint | null} [tint]
   */
  image(shading, tint = null) {
    const key = `${shading} ${color('entry')}`;
    if (this.#image?.key === key && this.#image.tint === tint) return this.#image.canvas;
    const canvas = el('canvas', { width: Math.max(1, this.width), height: Math.max(1, this.height) });
    const image = new ImageData(canvas.width, canvas.height);
    const pixels = new DataView(image.data.buffer);
    /** @type {Record<string, number>} */
    const rgb = {};
    this.data.binRows.forEach((row, bin) => {
      const ink = this.ink(bin, tint);
      if (!ink) return;
      rgb[ink.color] ??= parseInt(color(ink.color).slice(1), 16);
      const pixel = (row - this.firstRow) * this.width + this.data.binColumns[bin] - this.firstColumn;
      pixels.setUint32(4 * pixel, rgb[ink.color] * 256 + Math.round(255 * ink.opacity * this.opacity(bin, shading)));
    });
    context2d(canvas).putImageData(image, 0, 0);
    this.#image = { key, tint, canvas };
    return canvas;
  }
}
