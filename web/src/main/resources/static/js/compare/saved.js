// What the pages of a saved comparison and of an experiment share.
import { find, notice } from '../shared/dom.js';
import { askText, confirmAction, guarded } from '../shared/feedback.js';
import { plural } from '../shared/format.js';
import { sendJson } from '../shared/http.js';

/**
 * @typedef {object} SavedComparison
 * @property {number} id
 * @property {string} name
 * @property {string | null} experiment
 * @property {string} createdAt
 * @property {number[]} runs
 * @property {number} deletedRuns
 */

/** The id of what the page shows, if it is saved. */
export const savedId = find('main', HTMLElement).dataset.saved;

export function offerRenameAndDelete() {
  const url = `/api/comparisons/${savedId}`;
  const heading = find('h1', HTMLElement);

  async function rename() {
    const name = await askText('Rename', 'Name', heading.textContent ?? '');
    if (name === null) return;
    heading.textContent = (await sendJson('PATCH', url, { name })).name;
    document.title = `${heading.textContent} · CircuitLU`;
  }

  async function remove() {
    if (!(await confirmAction(`Delete “${heading.textContent}”?`, 'Its runs are kept.', 'Delete'))) return;
    await sendJson('DELETE', url);
    location.replace('/compare');
  }

  find('#rename-saved', HTMLElement).addEventListener('click', guarded(rename));
  find('#delete-saved', HTMLElement).addEventListener('click', guarded(remove));
}

/** @param {number} deletedRuns */
export function deletedRunsNotices(deletedRuns) {
  if (!deletedRuns) return [];
  const text = `${plural(deletedRuns, 'run has', 'runs have')} been deleted since this was saved.`;
  return [notice('warning', `${text} The first that remains is the baseline.`)];
}
