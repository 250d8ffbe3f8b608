// What more than one page does with a run.
import { el } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { sendJson } from '../shared/http.js';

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
