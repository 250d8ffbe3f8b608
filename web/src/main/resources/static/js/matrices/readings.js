// Asks how a file is to be read, with a drawing of what each reading would make of it.
import { el, svg } from '../shared/dom.js';
import { ask } from '../shared/feedback.js';
import { count, number, plural } from '../shared/format.js';
import { ProblemError, upload } from '../shared/http.js';

/** @typedef {import('./types.js').ReadingPreview} ReadingPreview */
/** @typedef {import('./types.js').PreviewValue} PreviewValue */

/** As many rows and columns, and right-hand sides, as a preview has values for. */
const CORNER = 6;
const SIDES = 3;

/** @param {number} length */
const upTo = (length) => [...Array(length).keys()];

/**
 * @param {PreviewValue[]} values
 * @param {number} row
 * @param {number} column
 * @param {string} [classes]
 */
function cell(values, row, column, classes = '') {
  const parts = values.find((value) => value.row === row && value.column === column)?.parts;
  if (!parts) return el('td', { class: classes });
  const [real, imaginary] = parts;
  const unit = parts.length === 2 ? `${imaginary < 0 ? '-' : '+'}${number(Math.abs(imaginary))}i` : '';
  return el('td', { class: `stored ${classes}` }, parts.length === 0 ? '×' : number(real) + unit);
}

/** @param {ReadingPreview} preview */
function corner({ rows, columns, rightHandSides, corner: values, sideCorner, rowLabels }) {
  const shown = upTo(Math.min(columns, CORNER));
  const sides = upTo(Math.min(rightHandSides, SIDES));
  const more = columns > CORNER;
  const head = el(
    'tr',
    {},
    el('td'),
    shown.map((column) => el('th', { scope: 'col' }, column + 1)),
    more && el('td', {}, '…'),
    sides.map((side) => el('th', { scope: 'col' }, rightHandSides > 1 ? `b${side + 1}` : 'b')),
  );
  const body = upTo(Math.min(rows, CORNER)).map((row) =>
    el(
      'tr',
      {},
      el('th', { scope: 'row' }, rowLabels[row] ?? row + 1),
      shown.map((column) => cell(values, row, column, 'place')),
      more && el('td'),
      sides.map((side) => cell(sideCorner, row, side, 'side')),
    ),
  );
  return el('table', { class: 'reading-values' }, el('tbody', {}, head, body, rows > CORNER && el('tr', {}, el('td', {}, '⋮'))));
}

/** @param {ReadingPreview} preview */
function pattern({ bins, filledBins, rows, columns }) {
  const path = filledBins.map((bin) => `M${bin % bins} ${Math.floor(bin / bins)}h1v1h-1z`).join('');
  const label = `The pattern of all ${count(rows)} × ${count(columns)}`;
  return svg('svg', { class: 'reading-pattern', viewBox: `0 0 ${bins} ${bins}`, role: 'img', 'aria-label': label }, svg('path', { d: path }));
}

/**
 * @param {ReadingPreview} preview
 * @param {number} index
 */
function choice(preview, index) {
  const { name, description, rows, columns } = preview;
  const radio = el('input', { type: 'radio', name: 'reading', value: name, required: true, 'aria-describedby': `reading-${index}` });
  const title = description[0].toUpperCase() + description.slice(1).replace(/(\d) x (\d)/g, '$1 × $2');
  const whole = columns > 0 && Math.max(rows, columns) > CORNER && pattern(preview);
  return el(
    'div',
    { class: 'reading', onclick: () => (radio.checked = true) },
    el('label', { class: 'check' }, radio, title),
    el('div', { id: `reading-${index}`, class: 'reading-drawing' }, corner(preview), whole),
    el('code', { class: 'muted' }, name),
  );
}

/**
 * @param {File} file
 * @param {string} [matrix] the id of the matrix whose right-hand side the file is
 * @returns {Promise<ReadingPreview[]>}
 */
export function previewReadings(file, matrix) {
  const form = new FormData();
  form.set('file', file);
  if (matrix) form.set('matrix', matrix);
  return upload('/api/matrices/readings', form);
}

/**
 * @param {File} file
 * @param {ReadingPreview[]} previews
 * @returns {Promise<string>} the name of the chosen reading; the promise fails if none is chosen
 */
export async function chooseReading(file, previews) {
  const choices = el('div', { class: 'readings', role: 'radiogroup', 'aria-label': 'Readings' }, previews.map(choice));
  const lead = `The file does not say what it is, and fits ${plural(previews.length, 'reading')}.`;
  const content = el('div', { class: 'stack' }, el('p', { class: 'muted' }, lead), choices);
  if (!(await ask(`How should ${file.name} be read?`, content, el('button', { class: 'primary' }, 'Read it so')))) {
    throw new Error('No reading was chosen, so the file was not used.');
  }
  return /** @type {HTMLInputElement} */ (choices.querySelector(':checked')).value;
}

/**
 * Sends a file, and if it is refused for having several readings, sends it again with the one that the user chooses.
 * @param {string} url
 * @param {File} file
 * @param {{matrix?: string, reading?: string, onProgress?: (fraction: number) => void}} [options]
 * @returns {Promise<import('./types.js').StoredMatrix>}
 */
export async function uploadAsking(url, file, { matrix, reading, onProgress } = {}) {
  const form = new FormData();
  form.set('file', file);
  if (reading) form.set('reading', reading);
  try {
    return await upload(url, form, onProgress);
  } catch (error) {
    if (reading || !(error instanceof ProblemError && error.details.readings)) throw error;
    form.set('reading', await chooseReading(file, await previewReadings(file, matrix)));
    return upload(url, form, onProgress);
  }
}
