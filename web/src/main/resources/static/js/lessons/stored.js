// The way between a lesson and the workbench's stored matrices and runs.
import { getText, sendJson, upload } from '../shared/http.js';

/** @typedef {import('./recording.js').SmallMatrix} SmallMatrix */

/**
 * @param {string} text
 * @param {string} fileName
 */
function formWith(text, fileName) {
  const form = new FormData();
  form.set('file', new Blob([text]), fileName);
  return form;
}

/**
 * @param {number} id
 * @returns {Promise<SmallMatrix>}
 */
export async function loadStored(id) {
  return (await upload('/api/lessons/matrix', formWith(await getText(`/api/matrices/${id}/file`), 'stored.mtx'))).matrix;
}

/**
 * Stores the matrix and runs the paper's method on it.
 * @param {SmallMatrix} matrix
 * @param {string} name
 * @param {boolean} asTyped whether to keep its order and its values, as all lessons but the second do
 * @returns {Promise<string>} the address of the run's page
 */
export async function runOn({ size, entries }, name, asTyped) {
  const lines = entries.map(({ row, column, value }) => `${row + 1} ${column + 1} ${value}`);
  const form = formWith(['%%MatrixMarket matrix coordinate real general', `${size} ${size} ${entries.length}`, ...lines].join('\n'), 'lesson.mtx');
  form.set('name', name);
  const stored = await upload('/api/matrices', form);
  const options = asTyped ? { ordering: 'natural', matching: false, scaling: false, denseEntries: 0 } : {};
  return `/runs/${(await sendJson('POST', `/api/matrices/${stored.id}/runs`, { preset: 'paper', ...options })).id}`;
}
