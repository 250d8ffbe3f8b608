// An assignment on paper. The teacher prints sheets that all differ, with their answers apart; a student prints their own.
import { printedExercise } from '../exercises/printed.js';
import { blank, offerPrinting, showSheets } from '../lessons/printing.js';
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { getJson } from '../shared/http.js';

/** @typedef {{task: import('../exercises/types.js').Task, solutionText?: string}[]} Sheet */

const { id, name = '' } = find('main', HTMLElement).dataset;
const count = document.querySelector('#count');

/**
 * @param {Sheet} exercises
 * @param {string} label
 */
function sheet(exercises, label) {
  const header = el('p', { class: 'blanks' }, blank('Name:', true), label);
  return el('article', { class: 'sheet' }, el('h1', {}, name), header, exercises.map(({ task }, k) => printedExercise(task, k)));
}

/** @param {Sheet[]} sheets */
function answers(sheets) {
  const sections = sheets.map((exercises, k) =>
    el(
      'section',
      { class: 'together' },
      el('h2', {}, `Sheet ${k + 1}`),
      el('ol', { class: 'steps' }, exercises.map(({ solutionText }) => el('li', {}, solutionText))),
    ),
  );
  return el('article', { class: 'sheet answers-sheet' }, el('h1', {}, `Answers: ${name}`), sections);
}

async function show() {
  if (!(count instanceof HTMLInputElement)) {
    showSheets([sheet((await getJson(`/api/assignments/${id}`)).items, '')]);
  } else if (count.reportValidity()) {
    /** @type {Sheet[]} */
    const sheets = await getJson(`/api/class/assignments/${id}/sheets?count=${count.value}`);
    showSheets([...sheets.map((exercises, k) => sheet(exercises, `Sheet ${k + 1}`)), answers(sheets)]);
  }
}

offerPrinting();
count?.addEventListener('change', guarded(show));
void guarded(show)();
