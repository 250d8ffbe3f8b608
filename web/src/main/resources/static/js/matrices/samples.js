// The sample matrices. A click runs one with the settings that make its point.
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { getJson, sendJson } from '../shared/http.js';
import { thumbnail } from './thumbnail.js';

/**
 * @typedef {object} Sample
 * @property {string} key
 * @property {string} title
 * @property {string} description
 * @property {{runs: import('../runs/types.js').Options[], after: string | null, view: string}} showing
 */

const API = '/api/matrix-samples';

const TOURED = 'small-power-grid';

/**
 * @param {string} key
 * @returns {Promise<number>} the id of the sample's matrix
 */
async function store(key) {
  return (await sendJson('POST', `${API}/${key}`)).id;
}

/**
 * Queues a sample's runs, and opens them.
 * @param {Sample} sample
 */
async function runSample({ key, showing: { runs, after, view } }) {
  const own = await store(key);
  const [matrix, sequence] = after ? [await store(after), [own]] : [own, []];
  const ids = [];
  for (const options of runs) ids.push((await sendJson('POST', `/api/matrices/${matrix}/runs`, { ...options, sequence })).id);
  location.assign(ids.length > 1 ? `/compare?runs=${ids}` : `/runs/${ids[0]}${view}`);
}

/**
 * A listener that keeps its button from being pressed twice, since making a sample can take a second.
 * @param {() => Promise<void>} action
 */
function once(action) {
  return guarded(async (/** @type {Event} */ event) => {
    const button = /** @type {HTMLButtonElement} */ (event.currentTarget);
    button.disabled = true;
    button.ariaBusy = 'true';
    try {
      await action();
    } finally {
      button.disabled = false;
      button.ariaBusy = null;
    }
  });
}

/** @type {Promise<unknown>} */
let lastPicture = Promise.resolve();

/**
 * Fetches the pictures one after another. The server makes a sample to draw it, and a click should not wait for all.
 * @param {string} url
 */
function inTurn(url) {
  const fetchIt = () => getJson(url);
  const picture = lastPicture.then(fetchIt, fetchIt);
  lastPicture = picture;
  return picture;
}

/** @param {Sample} sample */
function sampleTile(sample) {
  const { key, title, description } = sample;
  const open = async () => location.assign(`/matrices/${await store(key)}`);
  return el(
    'div',
    { class: 'sample' },
    el(
      'button',
      { type: 'button', class: 'tile', onclick: once(() => runSample(sample)) },
      thumbnail(`${API}/${key}/pattern`, inTurn),
      el('strong', {}, title),
      el('small', {}, description),
    ),
    el('button', { type: 'button', class: 'quiet small', 'aria-label': `Only the matrix: ${title}`, onclick: once(open) }, 'Only the matrix'),
  );
}

export async function showSamples() {
  /** @type {Sample[]} */
  const samples = await getJson(API);
  find('#samples', HTMLElement).replaceChildren(...samples.map(sampleTile));
  const [tour, toured] = [document.querySelector('#tour'), samples.find(({ key }) => key === TOURED)];
  if (!(tour instanceof HTMLButtonElement) || !toured) return;
  tour.addEventListener('click', once(() => runSample(toured)));
  tour.disabled = false;
}
