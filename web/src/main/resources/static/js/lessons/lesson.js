// A lesson's page: keeps the matrix, the settings and the step in the address, and has the server record the steps.
import { simulatorPanel } from '../schedules/simulator.js';
import { el, find } from '../shared/dom.js';
import { guarded, showError, toast } from '../shared/feedback.js';
import { getJson, sendJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';
import { matrixEditor } from './editor.js';
import { player } from './player.js';
import { questionForm } from './question.js';
import { offerFullScreen, offerViews } from './screen.js';
import { lessonSettings } from './settings.js';
import { fromFragment, toFragment } from './shared-matrix.js';
import { lessonStage } from './stage.js';
import { loadStored, runOn } from './stored.js';

/** @typedef {import('./recording.js').SmallMatrix} SmallMatrix */

const OWN = 'own';
const page = find('main', HTMLElement);
const { lesson = '', example: firstExample = '', simulator: simulated } = page.dataset;
const settings = lessonSettings(() => record('same'));
const chooser = find('#example', HTMLSelectElement);
const editButton = find('#edit', HTMLButtonElement);
/** @type {{name: string, title: string, matrix: SmallMatrix}[]} */
let examples = await getJson('/api/lessons/examples');

let { name: example, matrix } = examples[0];
/** @type {import('./recording.js').Recording | Error} */
let outcome = new Error('Recording the lesson…');
let requests = 0;

const stage = lessonStage();
const transport = player(show);
const editor = matrixEditor({
  canvas: stage.canvas,
  placeAt: stage.placeAt,
  matrix: () => matrix,
  onChange: (edited) => {
    useMatrix(OWN, edited);
    show();
    record(0);
  },
  onMove: show,
});
editor.form.remove();
editor.form.hidden = false;
const simulator = simulated
  ? simulatorPanel(find('#simulator', HTMLElement), {
      initial: { graph: simulated, threads: 4, slices: 4 },
      request: (query) => sendJson('POST', `/api/lessons/schedule?${query}`, matrix),
    })
  : null;

function show() {
  transport.enable(!editor.isOpen() && !(outcome instanceof Error));
  const step = editor.isOpen() || outcome instanceof Error ? null : outcome.steps[transport.index()];
  const visited = examples.find((one) => one.title === step?.instead.example && one.name !== example);
  settings.show(step?.instead ?? {});
  chooser.value = visited?.name ?? example;
  chooser.classList.toggle('instead', Boolean(visited));
  find('.stage', HTMLElement).classList.toggle('asking', editor.isOpen() || (!(outcome instanceof Error) && step === outcome.steps.at(-1)));
  if (editor.isOpen()) {
    stage.showOverview(matrix, editor.refresh(), outcome);
    stage.showBeside('Edit the matrix', editor.form);
  } else if (outcome instanceof Error) {
    stage.showOverview(matrix, null, outcome);
    stage.showBeside('No steps', el('p', {}, 'Edit the matrix, or choose an example.'));
  } else {
    const index = transport.index();
    const { steps, listings, question } = outcome;
    stage.showStep(outcome, index);
    if (index < steps.length - 1) stage.showCode(listings[steps[index].pictures.listing], steps[index].lines);
    else stage.showBeside(`Pick ${question.several ? 'all that apply' : 'one'}`, questionForm(question, () => replayWith(question)));
    setParams({ step: index === 0 ? null : index + 1 });
  }
}

/**
 * @param {string} name an example's, or OWN
 * @param {SmallMatrix} chosen
 */
function useMatrix(name, chosen) {
  matrix = chosen;
  example = name;
  if (name === OWN) examples = [...examples.filter((one) => one.name !== OWN), { name, title: 'Your own', matrix }];
  chooser.replaceChildren(...examples.map((one) => el('option', { value: one.name }, one.title)));
  chooser.value = name;
  const fragment = name === OWN ? toFragment(matrix) : '';
  history.replaceState(null, '', location.pathname + location.search + fragment);
  setParams({ example: name === OWN || name === firstExample ? null : name });
  // The student's own matrix comes along to the other lessons.
  for (const link of page.querySelectorAll('a[data-lesson-link]')) {
    if (link instanceof HTMLAnchorElement) link.hash = fragment;
  }
}

/** @param {number | 'overview' | 'same'} start the step to show; 'same' stays on the overview if that is showing */
async function record(start) {
  const request = ++requests;
  const onOverview = !(outcome instanceof Error) && transport.index() === outcome.overview;
  page.setAttribute('aria-busy', 'true');
  find('#to-handout', HTMLAnchorElement).href = `${location.pathname}/handout${location.search}${location.hash}`;
  const body = { matrix, settings: settings.chosen };
  const answer = await sendJson('POST', `/api/lessons/${lesson}/steps`, body).catch((error) => error);
  if (request !== requests) return;
  outcome = answer;
  if (outcome instanceof Error) show();
  else if (start === 'overview' || (start === 'same' && onOverview)) transport.load(outcome.steps, outcome.overview);
  else transport.load(outcome.steps, start === 'same' ? transport.index() : start);
  page.removeAttribute('aria-busy');
  if (outcome instanceof Error) simulator?.fail(outcome);
  else simulator?.refresh();
}

/** @param {import('./recording.js').Question} question */
function replayWith(question) {
  if (question.matrix) useMatrix(OWN, question.matrix);
  settings.choose(question.settings);
  record('overview');
}

/** @param {string | null} name */
function useExample(name) {
  const found = examples.find((one) => one.name === name) ?? examples.find((one) => one.name === firstExample);
  if (found) useMatrix(found.name, found.matrix);
}

async function readAddress() {
  settings.readAddress();
  const stored = Number(getParam('stored'));
  setParams({ stored: null });
  const step = Number.parseInt(getParam('step') ?? '', 10) || 1;
  let shared = null;
  try {
    shared = stored ? await loadStored(stored) : fromFragment(location.hash, editor.largest);
  } catch (error) {
    showError(error);
  }
  if (shared) useMatrix(OWN, shared);
  else useExample(getParam('example'));
  record(step - 1);
}

chooser.addEventListener('change', () => {
  useExample(chooser.value);
  record(0);
});
editButton.addEventListener('click', () => {
  editor.setOpen(!editor.isOpen());
  editButton.textContent = editor.isOpen() ? 'Done' : 'Edit';
  editButton.classList.toggle('primary', editor.isOpen());
  show();
});
find('#share', HTMLElement).addEventListener(
  'click',
  guarded(async () => {
    if (!navigator.clipboard) throw new Error('Copy the address from the address bar: it holds this step and matrix.');
    await navigator.clipboard.writeText(location.href);
    toast('Copied a link to this step, with its matrix and settings.');
  }),
);
find('#to-run', HTMLElement).addEventListener(
  'click',
  guarded(async () => location.assign(await runOn(matrix, examples.find((one) => one.name === example)?.title ?? '', lesson !== 'ordering'))),
);
offerFullScreen();
offerViews();
// A link would put its anchor in the fragment, which holds the matrix.
find('#to-notes', HTMLElement).addEventListener('click', () => find('#notes', HTMLElement).scrollIntoView());
// A pasted link may differ in its fragment alone, which does not load the page again.
addEventListener('hashchange', () => location.hash.startsWith('#matrix=') && readAddress());
readAddress();
