// The tags of a run or a simulation, as the user types them.
import { find } from '../shared/dom.js';
import { askText } from '../shared/feedback.js';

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
