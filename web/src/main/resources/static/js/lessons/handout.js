// A lesson on paper: its notes, every sentence, the pictures of the main steps, the question, and apart from it the answer.
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { getJson, sendJson } from '../shared/http.js';
import { getParam } from '../shared/url-state.js';
import { showGraph } from './graph-view.js';
import { showLanes } from './lanes-view.js';
import { matrixView } from './matrix-view.js';
import { newPanel } from './panel.js';
import { offerPrinting, showSheets } from './printing.js';
import { matrixAt } from './recording.js';
import { fromFragment } from './shared-matrix.js';
import { codeList } from './stage.js';

/** @typedef {import('./recording.js').Recording} Recording */

const { lesson, largest, controls = '' } = find('main', HTMLElement).dataset;

/**
 * @param {Recording} recording
 * @param {number} index
 * @param {number} previous the step that was pictured last; what has not changed since is left out
 */
function picturesAt(recording, index, previous) {
  const step = recording.steps[index];
  const { title, scene, withCuts } = matrixAt(recording, index);
  const [matrix, graph, lanes] = [newPanel('matrix'), newPanel('graph'), newPanel('lanes')];
  const threads = recording.lanes[step.pictures.lanes];
  matrixView(matrix).show(title, scene, withCuts);
  showGraph(graph, recording.graphs[step.pictures.graph], step, index);
  showLanes(lanes, threads, step);
  lanes.root.style.setProperty('--threads', String(threads.threads));
  find('figcaption', HTMLElement, lanes.root).append(', simulated');
  const withLanes = threads.threads > 1 && step.time > threads.start;
  const sameGrid = previous >= 0 && index < recording.steps.length - 1 && recording.steps[previous].pictures.grid === step.pictures.grid;
  const lanesAlone = withLanes && (index > recording.overview && (sameGrid || withCuts) && index < recording.steps.length - 1);
  return el('div', { class: 'pictures' }, !lanesAlone && [matrix.root, graph.root], withLanes && lanes.root);
}

/**
 * The last step on each grid, those that show a failure or a wrong x, and from the summary on each that has a picture of its own.
 * @param {Recording} recording
 * @param {number} index
 */
function isPictured({ steps, overview }, index) {
  const [step, next] = [steps[index], steps[index + 1]];
  const changes = step.pictures.grid !== next.pictures.grid || (index >= overview && step.pictures.lanes !== next.pictures.lanes);
  const stopped = step.rows.includes('failed') && next.rows.includes('restart');
  return index === 0 || stopped || index === overview || changes || step.solution.some((unknown) => unknown.wrong && !next.solution.length);
}

/** @param {Recording} recording */
function story(recording) {
  const { steps, listings } = recording;
  let pictured = -1;
  const items = steps.slice(0, -1).map((step, index) => {
    const listing = listings[step.pictures.listing];
    const isNew = steps.findIndex((any) => listings[any.pictures.listing].title === listing.title) === index;
    const item = el('li', {}, isNew && index > 0 && [el('strong', {}, listing.title), codeList(listing, [])], step.text);
    if (isPictured(recording, index)) {
      item.append(picturesAt(recording, index, pictured));
      pictured = index;
    }
    return item;
  });
  const first = listings[steps[0].pictures.listing];
  return [
    el('section', { class: 'together' }, el('h2', {}, first.title), codeList(first, [])),
    el('section', {}, el('h2', {}, 'Step by step'), el('ol', { class: 'steps' }, items)),
  ];
}

async function show() {
  /** @type {{name: string, matrix: import('./recording.js').SmallMatrix}[]} */
  const examples = await getJson('/api/lessons/examples');
  const matrix = fromFragment(location.hash, Number(largest)) ?? examples.find((one) => one.name === getParam('example'))?.matrix;
  const settings = Object.fromEntries(controls.split(',').filter(getParam).map((name) => [name, Number(getParam(name))]));
  /** @type {Recording} */
  const recording = await sendJson('POST', `/api/lessons/${lesson}/steps`, { matrix, settings });
  const { text, choices, correct, explanation } = recording.question;
  const sheet = find('.sheet', HTMLElement);
  sheet.append(
    ...story(recording),
    el(
      'section',
      { class: 'together' },
      el('h2', {}, 'Question'),
      el('p', {}, text),
      el('p', { class: 'blanks' }, choices.map((choice) => el('span', { class: 'choice-box' }, choice))),
      picturesAt(recording, recording.steps.length - 1, -1),
    ),
  );
  const answer = el('p', {}, el('strong', {}, `${correct.map((k) => choices[k]).join(', ') || 'None'}. `), explanation);
  const title = el('h2', {}, `Answer: ${find('h1', HTMLElement).textContent}`);
  showSheets([sheet, el('article', { class: 'sheet answers-sheet' }, title, el('p', {}, text), answer)]);
}

offerPrinting();
void guarded(show)();
