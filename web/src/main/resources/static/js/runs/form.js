// The run form of a matrix's page, and of a run's page, where it starts from that run.
// It sends only what differs from the chosen preset.
import { parseTags } from '../jobs/tags.js';
import { chooseReading, previewReadings, uploadAsking } from '../matrices/readings.js';
import { el, find } from '../shared/dom.js';
import { guarded, messageOf } from '../shared/feedback.js';
import { percent } from '../shared/format.js';
import { getJson, upload } from '../shared/http.js';
import { runAgain } from './actions.js';

/** @typedef {import('./types.js').Options} Options */
/** @typedef {{id: number, name: string}} Step */

const form = find('#run-form', HTMLFormElement);
const submit = find('[type="submit"]', HTMLButtonElement, form);
const refusal = find('#run-refusal', HTMLElement);
const sending = find('#run-sending', HTMLElement);
const matrixUrl = `/api/matrices/${form.dataset.matrix}`;

/** Numbers that no preset sets. */
const EXTRAS = ['threads', 'maxThreads', 'expectedFactorizations', 'repeats', 'repivotPercent'];
const byName = new Intl.Collator('en', { numeric: true });

/** @type {Record<string, Options>} */
let presets = {};
/** @type {(Step & {box: HTMLInputElement})[]} */
const steps = [];

/** @type {import('./types.js').Run | null} */
let earlier = null;

/** @param {string} name */
function control(name) {
  return /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
}

function presetSettings() {
  const settings = Object.entries(presets[control('preset').value] ?? {});
  return settings.filter(([name]) => name !== 'preset' && !EXTRAS.includes(name));
}

/** @param {[string, Options[string]][]} settings */
function show(settings) {
  for (const [name, value] of settings) {
    if (typeof value === 'boolean') control(name).checked = value;
    else control(name).value = Array.isArray(value) ? value.map((column) => column + 1).join(' ') : String(value);
  }
}

/** @param {import('./types.js').Run} run */
function startFrom(run) {
  earlier = run;
  control('preset').value = String(run.options.preset ?? 'fast');
  show([...presetSettings(), ...Object.entries(run.options), ['tags', run.tags.join(', ')]]);
  control('maxThreads').disabled = control('threads').value !== '';
  find('details', HTMLDetailsElement, form).open = true;
}

/** @param {string} name */
function valueOf(name) {
  const field = control(name);
  if (field.type === 'checkbox') return field.checked;
  if (field.disabled || field.value === '') return undefined;
  return field.type === 'number' ? field.valueAsNumber : field.value;
}

/** @returns {Options} */
function chosenOptions() {
  const changed = presetSettings().filter(([name, value]) => valueOf(name) !== value);
  const names = ['preset', ...EXTRAS, ...changed.map(([name]) => name)];
  const permutation = control('permutation').value.match(/\d+/g);
  return {
    ...Object.fromEntries(names.map((name) => [name, valueOf(name)])),
    permutation: permutation?.map((column) => Number(column) - 1),
  };
}

/**
 * @param {Step} step
 * @param {boolean} checked
 */
function offerStep({ id, name }, checked) {
  const box = el('input', { type: 'checkbox', checked });
  steps.push({ id, name, box });
  find('.sequence-choices', HTMLElement, form).append(el('label', { class: 'check' }, box, name));
  find('#run-sequence', HTMLElement).hidden = false;
}

/** Stores the further matrices. Each leaves the file field once it is stored, so that a retry adds no copy. */
async function uploadSteps() {
  const field = control('steps');
  for (const file of [...(field.files ?? [])]) {
    const onProgress = (/** @type {number} */ share) => (sending.textContent = `Uploading ${file.name}, ${percent(share)}`);
    offerStep(await uploadAsking('/api/matrices', file, { onProgress }), true);
    const left = new DataTransfer();
    [...(field.files ?? [])].slice(1).forEach((other) => left.items.add(other));
    field.files = left.files;
  }
}

/** @param {import('./types.js').Run} run keeps its right-hand side and sequence */
function startAgain(run) {
  const chosen = chosenOptions();
  // Null takes an option of the earlier run back to the preset.
  const options = Object.keys({ ...run.options, ...chosen }).map((name) => [name, chosen[name] ?? null]);
  return runAgain(run.id, { ...Object.fromEntries(options), name: control('name').value, tags: parseTags(control('tags').value) });
}

async function start() {
  await uploadSteps();
  const sequence = steps.filter((step) => step.box.checked).sort((a, b) => byName.compare(a.name, b.name));
  const request = {
    ...chosenOptions(),
    name: control('name').value,
    tags: parseTags(control('tags').value),
    sequence: sequence.map((step) => step.id),
  };
  const body = new FormData();
  body.set('options', JSON.stringify(request));
  const rightHandSide = control('rhs').files?.[0];
  if (rightHandSide) {
    body.set('file', rightHandSide);
    // A run's page has no place for a guess, so even one that a rule would settle is asked about.
    const previews = await previewReadings(rightHandSide, form.dataset.matrix);
    if (previews.length > 1) body.set('reading', await chooseReading(rightHandSide, previews));
  }
  const { id } = await upload(`${matrixUrl}/runs`, body);
  location.assign(`/runs/${id}`);
}

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  refusal.hidden = true;
  submit.disabled = true;
  try {
    await (earlier ? startAgain(earlier) : start());
  } catch (error) {
    refusal.textContent = messageOf(error);
    refusal.hidden = false;
  }
  sending.textContent = '';
  submit.disabled = false;
});

form.addEventListener('input', (event) => {
  if (event.target instanceof HTMLInputElement && event.target.name === 'preset') show(presetSettings());
  control('maxThreads').disabled = control('threads').value !== '';
});

// A browser cannot point at a wrong value that is folded away.
form.addEventListener(
  'invalid',
  (event) => event.target instanceof Element && event.target.closest('details')?.toggleAttribute('open', true),
  true,
);

find('#run-sequence-all', HTMLElement).addEventListener('click', () => {
  for (const step of steps) step.box.checked = true;
});

await guarded(async () => {
  /** @type {{presets: Record<string, Options>, threadLimit: number, sequence: Step[]}} */
  const choices = await getJson(`${matrixUrl}/run-choices`);
  presets = choices.presets;
  control('threads').max = control('maxThreads').max = String(choices.threadLimit);
  choices.sequence.sort((a, b) => byName.compare(a.name, b.name)).forEach((step) => offerStep(step, false));
  show(presetSettings());
  if (form.dataset.run) startFrom(await getJson(`/api/runs/${form.dataset.run}`));
  submit.disabled = false;
})();
