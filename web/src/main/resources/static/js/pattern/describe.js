// A viewer's state in words and as a table.
import { count, number, plural } from '../shared/format.js';
import { ZERO_MAGNITUDE } from './tile.js';

/** @typedef {import('./viewer.js').PatternViewer} PatternViewer */
/** @typedef {import('./tile.js').PatternWindow} PatternWindow */

/**
 * One-based, as "3–7".
 * @param {number} first zero-based
 * @param {number} size
 * @param {number} length of the matrix along this axis
 */
function range(first, size, length) {
  return `${count(Math.floor(first) + 1)}–${count(Math.min(length, Math.ceil(first + size)))}`;
}

/** @param {number} magnitude log10 */
export function roughValue(magnitude) {
  return magnitude === ZERO_MAGNITUDE ? '0' : number(Number((10 ** magnitude).toPrecision(1)));
}

/**
 * @param {PatternWindow} data
 * @param {number} bin
 */
function entryText({ values, imaginary, fill }, bin) {
  if (bin < 0) return 'no entry';
  if (bin >= values.length) return fill[bin] ? 'fill' : 'entry';
  const rest = bin < imaginary.length ? ` ${imaginary[bin] < 0 ? '-' : '+'} ${Math.abs(imaginary[bin])}i` : '';
  const isZero = values[bin] === 0 && !imaginary[bin];
  if (fill[bin]) return `${values[bin]}${rest} (fill)`;
  return `${values[bin]}${rest}${isZero ? ' (stored zero)' : ''}`;
}

/**
 * @param {PatternWindow} data
 * @param {number} bin
 */
function binText({ entries, fill, magnitudes, hasValues }, bin) {
  if (bin < 0) return 'no entries';
  const ofThem = fill[bin] ? `, ${count(fill[bin])} of them fill` : '';
  const largest = hasValues ? `, largest about ${roughValue(magnitudes[bin])}` : '';
  return plural(entries[bin], 'entry', 'entries') + ofThem + largest;
}

/**
 * What is under the cursor, or else what is in view.
 * @param {PatternViewer} viewer
 */
export function readout({ detail, cursor, view, rowLabels, failure, tint }) {
  if (failure || !detail) return failure ?? 'Loading…';
  const { data } = detail;
  const { rows, columns, binSize } = data;
  if (rows === 0 || columns === 0) return 'The matrix is empty.';
  /** @type {(top: number, left: number, size: number) => string} */
  const square = (top, left, size) => `Rows ${range(top, size, rows)}, columns ${range(left, size, columns)}`;
  const found = cursor && detail.binAt(cursor.row, cursor.column);
  const bin = found !== null && found >= 0 && !detail.ink(found, tint) ? -1 : found;
  if (!cursor || bin === null) {
    const dot = binSize === 1 ? 'single entries' : `bins of ${count(binSize)}\u00a0×\u00a0${count(binSize)}`;
    return `${square(view.top, view.left, view.size)}; ${dot}`;
  }
  const { row, column } = cursor;
  if (binSize > 1) return `${square(row - (row % binSize), column - (column % binSize), binSize)}: ${binText(data, bin)}`;
  const label = rowLabels.has(row) ? ` (${rowLabels.get(row)})` : '';
  return `Row ${count(row + 1)}${label}, column ${count(column + 1)}: ${entryText(data, bin)}`;
}

/**
 * The bins in view, with one-based rows and columns.
 * @param {PatternViewer} viewer
 * @returns {import('../shared/download.js').CsvRows}
 */
export function binTable({ detail, tint }) {
  const header = ['First row', 'First column', 'Bin size', 'Entries', 'Fill', 'Value', 'Imaginary part', 'Drawn as'];
  if (!detail) return [header];
  const { binRows, binColumns, binSize, entries, fill, values, imaginary } = detail.data;
  const bins = binRows.map((row, k) => [
    row * binSize + 1,
    binColumns[k] * binSize + 1,
    binSize,
    entries[k],
    fill[k],
    values[k],
    imaginary[k],
    detail.ink(k, tint)?.color,
  ]);
  return [header, ...bins.filter((bin) => bin.at(-1))];
}
