// Saves what a page shows as a file.
import { el } from './dom.js';
import { color, font } from './theme.js';

/** @typedef {(string | number | boolean | null | undefined)[][]} CsvRows the header first */

const MARGIN = 16;
const LINE_HEIGHT = 22;
const SWATCH = 11;

/**
 * @param {string} name
 * @param {string} extension
 * @param {Blob} content
 */
function save(name, extension, content) {
  const stem = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['figure'];
  const href = URL.createObjectURL(content);
  el('a', { href, download: `${stem.join('-').slice(0, 80)}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {CsvRows[number][number]} value */
function csvField(value) {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet would run text that starts like a formula; the apostrophe keeps it text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * @param {string} name without an extension
 * @param {CsvRows} rows
 */
export function downloadCsv(name, rows) {
  const lines = rows.map((row) => `${row.map(csvField).join(',')}\r\n`);
  // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
  save(name, 'csv', new Blob(['\ufeff', lines.join('')], { type: 'text/csv;charset=utf-8' }));
}

/**
 * The drawing context of a canvas.
 * @param {HTMLCanvasElement} canvas
 */
export function context2d(canvas) {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  return context;
}

/**
 * Saves a canvas on the theme's background, under its title and above its legend.
 * @param {string} title
 * @param {HTMLCanvasElement} canvas
 * @param {import('./dom.js').LegendItem[]} [legend]
 */
export function downloadPng(title, canvas, legend = []) {
  const scale = canvas.clientWidth ? canvas.width / canvas.clientWidth : 1;
  const width = canvas.width / scale;
  const height = canvas.height / scale;
  const picture = el('canvas');
  const context = context2d(picture);

  context.font = font(12);
  let x = 0;
  let y = LINE_HEIGHT + height + LINE_HEIGHT;
  const placed = legend.map((item) => {
    const itemWidth = SWATCH + 6 + context.measureText(item.label).width;
    if (x > 0 && x + itemWidth > width) [x, y] = [0, y + LINE_HEIGHT];
    const place = { ...item, x, y };
    x += itemWidth + MARGIN;
    return place;
  });

  picture.width = (width + 2 * MARGIN) * scale;
  picture.height = (y + 2 * MARGIN - (legend.length ? 0 : LINE_HEIGHT)) * scale;
  context.fillStyle = color('surface');
  context.fillRect(0, 0, picture.width, picture.height);
  context.setTransform(scale, 0, 0, scale, MARGIN * scale, MARGIN * scale);
  context.drawImage(canvas, 0, LINE_HEIGHT, width, height);
  context.fillStyle = color('text');
  context.font = font(14, 600);
  context.fillText(title, 0, 12, width);
  context.font = font(12);
  for (const item of placed) {
    context.fillStyle = color(item.color);
    context.fillRect(item.x, item.y - SWATCH + 1, SWATCH, SWATCH);
    context.fillStyle = color('text');
    context.fillText(item.label, item.x + SWATCH + 6, item.y);
  }
  picture.toBlob((blob) => blob && save(title, 'png', blob));
}
