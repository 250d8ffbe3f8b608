// The kinds of exercise with one's progress in each, and the assignments.
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { plural } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { progressText } from './progress.js';

/** So many right answers in a row show that a kind is understood. */
const MASTERED = 3;

/** @param {import('./progress.js').Progress} progress */
function kindTile(progress) {
  return el(
    'a',
    { class: 'tile', href: `/exercises/${progress.kind}` },
    el('strong', {}, progress.title),
    el('p', {}, progressText(progress)),
    el('progress', { max: MASTERED, value: progress.streak, 'aria-label': `Towards ${MASTERED} right in a row` }),
  );
}

/** @param {import('../classes/types.js').Assignment} assignment */
function assignmentTile({ id, name, kinds, answered, solved }) {
  const state = answered ? `${answered} of ${kinds.length} answered, ${solved} right` : plural(kinds.length, 'exercise');
  return el('a', { class: 'tile', href: `/assignments/${id}` }, el('strong', {}, name), el('p', {}, state));
}

async function show() {
  const [kinds, assignments] = await Promise.all([getJson('/api/exercises'), getJson('/api/assignments')]);
  find('#kinds', HTMLElement).replaceChildren(...kinds.map(kindTile));
  find('#assignments .grid', HTMLElement).replaceChildren(...assignments.map(assignmentTile));
  find('#assignments', HTMLElement).hidden = assignments.length === 0;
}

addEventListener('pageshow', guarded(show));
