// Endless exercises of one kind. The address holds the seed, so a link gives the same one.
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { getJson, sendJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';
import { exerciseForm } from './exercise.js';
import { progressText } from './progress.js';

const SEEDS = 1e9;
const { kind } = find('main', HTMLElement).dataset;
const host = find('#exercise', HTMLElement);

async function showProgress() {
  /** @type {import('./progress.js').Progress[]} */
  const all = await getJson('/api/exercises');
  find('#practised', HTMLElement).textContent = all.filter((one) => one.kind === kind).map(progressText).join('');
}

/** @param {string | null} given */
async function pose(given) {
  const seed = given?.match(/^\d{1,15}$/) ? given : Math.floor(Math.random() * SEEDS);
  const url = `/api/exercises/${kind}/${seed}`;
  const task = await getJson(url);
  /** @param {import('./types.js').Answer} answer */
  const submit = async (answer) => {
    const marking = await sendJson('POST', url, answer);
    void guarded(showProgress)();
    return marking;
  };
  const onward = el('button', { type: 'button', class: 'primary', onclick: another }, 'Next exercise');
  setParams({ seed });
  host.replaceChildren(exerciseForm({ task, marking: null }, { submit, onward }));
}

const another = guarded(async () => {
  await pose(null);
  host.focus();
});

find('#another', HTMLElement).addEventListener('click', another);
void guarded(() => Promise.all([pose(getParam('seed')), showProgress()]))();
