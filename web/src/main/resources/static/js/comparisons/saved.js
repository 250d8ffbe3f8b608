// What the pages of a saved comparison and of an experiment share.
import { find, notice, showName } from '../shared/dom.js';
import { askText, confirmAction, guarded } from '../shared/feedback.js';
import { plural } from '../shared/format.js';
import { getJson, sendJson } from '../shared/http.js';
import { moveToBin } from '../shared/undo.js';
import { getParam } from '../shared/url-state.js';

/**
 * @typedef {object} SavedComparison
 * @property {number} id
 * @property {string} name
 * @property {string | null} experiment
 * @property {string} createdAt
 * @property {number[] | null} runs
 * @property {number[] | null} simulations
 * @property {number} deletedMembers
 */

/** The id of what the page shows, if it is saved. */
export const savedId = find('main', HTMLElement).dataset.saved;

export function offerRenameAndDelete() {
  const url = `/api/comparisons/${savedId}`;
  const heading = find('h1', HTMLElement);

  async function rename() {
    const name = await askText('Rename', 'Name', heading.textContent ?? '');
    if (name === null) return;
    showName((await sendJson('PATCH', url, { name })).name);
  }

  async function remove() {
    if (!(await confirmAction(`Delete “${heading.textContent}”?`, 'It goes to the bin. What it compares is kept.', 'Delete'))) return;
    await moveToBin(url);
    location.replace('/compare');
  }

  find('#rename-saved', HTMLElement).addEventListener('click', guarded(rename));
  find('#delete-saved', HTMLElement).addEventListener('click', guarded(remove));
}

/**
 * @param {'run' | 'simulation'} noun
 * @param {number[]} ids
 * @param {string} subject what was run, for the name that is suggested
 */
export function offerSave(noun, ids, subject) {
  const button = find('#save', HTMLButtonElement);
  const suggestion = `${plural(ids.length, noun)}: ${subject}`.slice(0, 200);
  const save = async () => {
    const name = await askText('Save the comparison', 'Name', suggestion);
    if (name === null) return;
    const { id } = await sendJson('POST', '/api/comparisons', { name, [`${noun}s`]: ids });
    location.replace(`/compare/${id}`);
  };
  button.addEventListener('click', guarded(save));
  button.disabled = false;
}

/**
 * What the page compares: as saved, or as the address gives it.
 * @param {'run' | 'simulation'} noun
 * @param {Element} notices told of any that have been deleted
 * @returns {Promise<string>} the ids, separated by commas
 */
export async function comparedIds(noun, notices) {
  if (!savedId) return getParam(`${noun}s`) ?? '';
  /** @type {SavedComparison} */
  const saved = await getJson(`/api/comparisons/${savedId}`);
  notices.append(...deletionNotices(saved.deletedMembers, noun));
  return String(saved.runs ?? saved.simulations);
}

/**
 * @param {number} deletedMembers
 * @param {string} [noun]
 */
export function deletionNotices(deletedMembers, noun = 'run') {
  if (!deletedMembers) return [];
  const text = `${plural(deletedMembers, `${noun} has`, `${noun}s have`)} been deleted since this was saved.`;
  return [notice('warning', `${text} The first that remains is the baseline.`)];
}
