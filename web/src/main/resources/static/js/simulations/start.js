// Starting a simulation: from pasted text, from a file, or from a sample.
import { parseTags } from '../jobs/tags.js';
import { el, find, notice } from '../shared/dom.js';
import { confirmAction, guarded, messageOf } from '../shared/feedback.js';
import { getJson, getText, sendJson, upload } from '../shared/http.js';
import { API, compareFactorizations } from './common.js';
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

/** A browser's text area is slow with more characters than this. */
const LONGEST_EDITED = 2_000_000;

const form = find('#new-simulation', HTMLFormElement);
const editor = find('#netlist', HTMLTextAreaElement);
const picker = find('#netlist-file', HTMLInputElement);
const problem = find('#netlist-problem', HTMLElement);
const submit = find('#simulate', HTMLButtonElement);
const input = (/** @type {string} */ id) => find(`#${id}`, HTMLInputElement).value;
const choice = (/** @type {string} */ id) => find(`#${id}`, HTMLSelectElement).value;

/** @type {File | undefined} */
let file;
/** The sample last put in the editor. Any other text there is the user's own. */
let sampleText = '';

/** @param {File | undefined} chosen takes the place of the text, which is kept */
function useFile(chosen) {
  file = chosen;
  picker.value = '';
  editor.hidden = Boolean(file);
  find('#main-field', HTMLElement).hidden = !file;
  find('#chosen-file', HTMLElement).textContent = file?.name ?? '';
  find('#choose-file', HTMLElement).textContent = file ? 'Type or paste instead' : 'Upload a file or archive';
  problem.replaceChildren();
}

/** @param {string} message selects the line of the editor that it names */
function selectLine(message) {
  const line = Number(/^netlist\.cir, line (\d+):/.exec(message)?.[1]);
  const lines = editor.value.split('\n');
  if (file || !(line <= lines.length)) return;
  const from = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(from, from + lines[line - 1].length);
  editor.scrollTop = (editor.scrollHeight * (line - 0.5)) / lines.length - editor.clientHeight / 2;
}

/** @param {(options: Record<string, string>) => Promise<{id: number}>} send */
async function start(send) {
  if (submit.disabled) return;
  const all = choice('factorization') === 'all';
  const options = { factorization: all ? '' : choice('factorization'), method: choice('method'), threads: input('threads'), name: input('name'), tags: input('tags') };
  submit.disabled = true;
  problem.replaceChildren();
  try {
    const { id } = await send(Object.fromEntries(Object.entries(options).filter(([, value]) => value)));
    if (all) await compareFactorizations(id);
    else location.assign(`/simulations/${id}`);
  } catch (error) {
    problem.replaceChildren(notice('bad', messageOf(error)));
    problem.scrollIntoView({ block: 'nearest' });
    selectLine(messageOf(error));
  } finally {
    submit.disabled = false;
    submit.textContent = 'Simulate';
  }
}

/**
 * @param {Record<string, unknown>} source a netlist's text, or a sample
 * @param {Record<string, string>} options
 */
function sendAsJson(source, options) {
  return sendJson('POST', API, { ...source, ...options, tags: parseTags(options.tags ?? '') });
}

/** @param {Record<string, string>} options */
function sendNetlist(options) {
  if (!file) return sendAsJson({ netlist: editor.value }, options);
  const body = new FormData();
  for (const [name, value] of Object.entries({ file, main: input('main-file'), ...options })) body.set(name, value);
  return upload(API, body, (fraction) => {
    submit.textContent = fraction < 1 ? `Sending, ${Math.round(100 * fraction)} %` : 'Reading';
  });
}

/** @param {Sample} sample */
function sampleCard(sample) {
  const { key, title, leastSize, greatestSize, defaultSize } = sample;
  const size = el('input', { type: 'number', min: leastSize, max: greatestSize, value: defaultSize, required: true });
  const steady = el('input', { type: 'checkbox' });
  const edit = guarded(async () => {
    if (!size.reportValidity()) return;
    const text = await getText(`/api/netlist-samples/${key}?size=${size.value}&operatingPointOnly=${steady.checked}`);
    if (text.length > LONGEST_EDITED) throw new Error('At this size the netlist is too long to edit here.');
    const own = editor.value.trim() !== '' && editor.value !== sampleText;
    if (own && !(await confirmAction('Replace your netlist?', 'The text in the editor will be lost.', 'Replace'))) return;
    useFile(undefined);
    editor.value = text;
    sampleText = text;
    editor.setSelectionRange(0, 0);
    editor.focus();
  });
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const request = { sample: key, size: Number(size.value), operatingPointOnly: steady.checked };
    return start((options) => sendAsJson(request, options));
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
await Promise.all([showSamples(), showStored()]);
// The browser looked for the anchor before the samples pushed it down, and a filter is of no use out of sight.
if (location.hash === '#stored' || location.search) find('#stored', HTMLElement).scrollIntoView();
