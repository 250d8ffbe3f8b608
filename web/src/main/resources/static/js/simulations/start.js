// Starting a simulation: from pasted text, from a file, or from a sample.
import { parseTags } from '../jobs/tags.js';
import { el, find } from '../shared/dom.js';
import { confirmAction, guarded } from '../shared/feedback.js';
import { getJson, getText, sendJson, upload } from '../shared/http.js';
import { getParam } from '../shared/url-state.js';
import { API, compareFactorizations } from './common.js';
import { LONGEST_EDITED, selectLine, textOf } from './editor.js';
import { obstaclesOf, refusalNotice } from './refusal.js';
import { showStored } from './stored.js';

/**
 * @typedef {object} Sample
 * @property {string} key
 * @property {string} title
 * @property {string} description
 * @property {string} unit
 * @property {number} leastSize
 * @property {number} defaultSize
 * @property {number} greatestSize
 */

const form = find('#new-simulation', HTMLFormElement);
const editor = find('#netlist', HTMLTextAreaElement);
const picker = find('#netlist-file', HTMLInputElement);
const problem = find('#netlist-problem', HTMLElement);
const submit = find('#simulate', HTMLButtonElement);
const fixedStep = find('#fixed-step', HTMLInputElement);
const input = (/** @type {string} */ id) => find(`#${id}`, HTMLInputElement).value;
const choice = (/** @type {string} */ id) => find(`#${id}`, HTMLSelectElement).value;

/** @type {File | undefined} */
let file;
/** The sample last put in the editor. Any other text there is the user's own. */
let sampleText = '';
/** @type {number | undefined} the simulation whose netlist is in the editor, and whose other files go with it */
let editOf;

function showSource() {
  picker.value = '';
  editor.hidden = Boolean(file);
  find('#main-field', HTMLElement).hidden = !file;
  find('#chosen-file', HTMLElement).textContent = file?.name ?? (editOf ? `From simulation ${editOf}` : '');
  find('#choose-file', HTMLElement).textContent = file ? 'Type or paste instead' : 'Upload a file or archive';
}

/** @param {File | undefined} chosen takes the place of the text, which is kept */
function useFile(chosen) {
  file = chosen;
  showSource();
  problem.replaceChildren();
}

/** @param {string} text */
function useText(text) {
  file = undefined;
  editOf = undefined;
  showSource();
  editor.value = text;
}

function mayReplaceText() {
  const own = editor.value.trim() !== '' && editor.value !== sampleText;
  return !own || confirmAction('Replace your netlist?', 'The text in the editor will be lost.', 'Replace');
}

/** @param {number} line of the text, or of the chosen file, which then moves into the editor */
async function showLine(line) {
  if (file) {
    const text = await textOf(file);
    if (!(await mayReplaceText())) return;
    useText(text);
  }
  selectLine(editor, line);
}

/** @typedef {Record<string, string | boolean>} Options */
/** @typedef {(url: string, options: Options) => Promise<{id: number}>} Sender */

/**
 * @param {Sender} send
 * @param {'simulate' | 'stand-ins' | 'matrix'} [purpose]
 */
async function start(send, purpose = 'simulate') {
  if (submit.disabled) return;
  const all = choice('factorization') === 'all';
  const options = {
    factorization: all ? '' : choice('factorization'),
    method: choice('method'),
    fixedStep: fixedStep.checked,
    standIns: purpose === 'stand-ins',
    threads: input('threads'),
    name: input('name'),
    tags: input('tags'),
  };
  submit.disabled = true;
  problem.replaceChildren();
  try {
    const { id } = await send(purpose === 'matrix' ? `${API}/matrix` : API, Object.fromEntries(Object.entries(options).filter(([, value]) => value)));
    if (purpose === 'matrix') location.assign(`/matrices/${id}`);
    else if (all) await compareFactorizations(id);
    else location.assign(`/simulations/${id}`);
  } catch (error) {
    const first = obstaclesOf(error).find((obstacle) => obstacle.inMainFile);
    // The main file of an archive, or of a compressed file, has another name and cannot be shown.
    const shown = !file || first?.file === file.name;
    problem.replaceChildren(refusalNotice(error, { showLine: shown ? showLine : null, openMatrix: () => start(send, 'matrix'), runStandIns: () => start(send, 'stand-ins') }));
    if (first && !file) selectLine(editor, first.line);
    problem.scrollIntoView({ block: 'nearest' });
  } finally {
    submit.disabled = false;
    submit.textContent = 'Simulate';
  }
}

/**
 * @param {string} url
 * @param {Record<string, unknown>} source a netlist's text, or a sample
 * @param {Options} options
 */
function sendAsJson(url, source, options) {
  return sendJson('POST', url, { ...source, ...options, tags: parseTags(String(options.tags ?? '')) });
}

/** @type {Sender} */
function sendNetlist(url, options) {
  if (!file) return sendAsJson(url, { netlist: editor.value, editOf }, options);
  const body = new FormData();
  body.set('file', file);
  for (const [name, value] of Object.entries({ main: input('main-file'), ...options })) body.set(name, String(value));
  return upload(url, body, (fraction) => {
    submit.textContent = fraction < 1 ? `Sending, ${Math.round(100 * fraction)} %` : 'Reading';
  });
}

/** Puts a stored simulation's netlist in the editor, and its options in the form. */
const editStored = guarded(async (/** @type {number} */ id) => {
  /** @type {import('./types.js').Simulation} */
  const { name, tags, options } = await getJson(`${API}/${id}`);
  const answer = await fetch(`${API}/${id}/netlist/main`);
  if (!answer.ok) throw new Error('The netlist of this simulation could not be read.');
  useText(await textOf(await answer.blob()));
  editOf = id;
  showSource();
  find('#factorization', HTMLSelectElement).value = options.factorization;
  fixedStep.checked = Boolean(options.fixedStep);
  for (const [key, value] of Object.entries({ name, tags: tags.join(', '), threads: options.threads ?? '' })) find(`#${key}`, HTMLInputElement).value = String(value);
  // The stored method may be the netlist's own, which an edit of its .options must be able to change.
  if (options.method !== 'trapezoidal') find('#method', HTMLSelectElement).value = options.method;
});

/** @param {Sample} sample */
function sampleCard(sample) {
  const { key, title, leastSize, greatestSize, defaultSize } = sample;
  const size = el('input', { type: 'number', min: leastSize, max: greatestSize, value: defaultSize, required: true });
  const steady = el('input', { type: 'checkbox' });
  const edit = guarded(async () => {
    if (!size.reportValidity()) return;
    const text = await getText(`/api/netlist-samples/${key}?size=${size.value}&operatingPointOnly=${steady.checked}`);
    if (text.length > LONGEST_EDITED) throw new Error('At this size the netlist is too long to edit here.');
    if (!(await mayReplaceText())) return;
    useText(text);
    problem.replaceChildren();
    sampleText = text;
    editor.setSelectionRange(0, 0);
    editor.focus();
  });
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const request = { sample: key, size: Number(size.value), operatingPointOnly: steady.checked };
    return start((url, options) => sendAsJson(url, request, options));
  };
  return el(
    'form',
    { class: 'card sample-circuit', 'aria-label': title, onsubmit },
    el('h3', {}, title),
    el('p', { class: 'muted' }, sample.description),
    el('div', { class: 'row' }, el('label', { class: 'row' }, size, sample.unit), el('label', { class: 'check' }, steady, '.op only')),
    el(
      'div',
      { class: 'actions' },
      el('button', { 'aria-label': `Simulate ${title}` }, 'Simulate'),
      el('button', { type: 'button', class: 'quiet', 'aria-label': `Edit ${title}`, onclick: edit }, 'Edit'),
    ),
  );
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  start(sendNetlist);
});
find('#matrix-only', HTMLElement).addEventListener('click', () => start(sendNetlist, 'matrix'));
find('#choose-file', HTMLElement).addEventListener('click', () => (file ? useFile(undefined) : picker.click()));
picker.addEventListener('change', () => useFile(picker.files?.[0]));
document.addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  editor.classList.add('dragging');
});
document.addEventListener('dragleave', () => editor.classList.remove('dragging'));
document.addEventListener('drop', (event) => {
  editor.classList.remove('dragging');
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  useFile(event.dataTransfer.files[0]);
});

const showSamples = guarded(async () => {
  find('#samples', HTMLElement).append(...(await getJson('/api/netlist-samples')).map(sampleCard));
});
await Promise.all([showSamples(), showStored(), getParam('edit') && editStored(Number(getParam('edit')))]);
// The browser looked for the anchor before the samples pushed it down, and a filter is of no use out of sight.
if (location.hash === '#stored' || (location.search && !getParam('edit'))) find('#stored', HTMLElement).scrollIntoView();
