// What more than one page does with a run.
import { el, find } from '../shared/dom.js';
import { askText, guarded } from '../shared/feedback.js';
import { sendJson } from '../shared/http.js';

/** @param {string} text tags, separated by commas */
export function parseTags(text) {
  return text
    .split(',')
    .map((tag) => tag.trim())
    .filter(Boolean);
}

/**
 * @param {string} title
 * @param {string[]} tags as they are now
 * @returns {Promise<string[] | null>} null when cancelled
 */
export async function askTags(title, tags) {
  const answer = askText(title, 'Tags, separated by commas', tags.join(', '));
  // No tags at all is a fair answer, and many are longer than a name.
  for (const limit of ['required', 'maxlength']) find('dialog input', HTMLInputElement).removeAttribute(limit);
  const text = await answer;
  return text === null ? null : parseTags(text);
}

/**
 * Queues a run like this one, and opens it.
 * @param {number} id
 * @param {import('./types.js').Options} [changes]
 */
export async function runAgain(id, changes = {}) {
  const queued = await sendJson('POST', `/api/runs/${id}/again`, changes);
  location.assign(`/runs/${queued.id}`);
}

/**
 * @param {string} label
 * @param {number} id
 * @param {import('./types.js').Options} changes
 */
export function runAgainButton(label, id, changes) {
  return el('button', { type: 'button', class: 'small', onclick: guarded(() => runAgain(id, changes)) }, label);
}
