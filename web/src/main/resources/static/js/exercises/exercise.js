// One exercise: its task, the board to answer on, and then its marking.
import { el, notice } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { fillBoard } from './fill-board.js';
import { lanesBoard } from './lanes-board.js';
import { cutsBoard, etreeBoard, levelsBoard, restartBoard } from './number-boards.js';

/** @typedef {import('./types.js').Marking} Marking */

const BOARDS = { fill: fillBoard, levels: levelsBoard, etree: etreeBoard, lanes: lanesBoard, restart: restartBoard, cuts: cutsBoard };

/**
 * @param {import('./types.js').Item} item
 * @param {object} handlers
 * @param {(answer: import('./types.js').Answer) => Promise<Marking>} [handlers.submit] without it the exercise is only shown
 * @param {HTMLElement | null} [handlers.onward] offered once it is marked
 */
export function exerciseForm({ task, marking }, { submit, onward = null }) {
  const board = BOARDS[task.kind](task);
  const fields = el('fieldset', { class: 'board', 'aria-label': 'Your answer', disabled: !submit }, board.parts);
  const check = el('button', { class: 'primary', hidden: !submit }, 'Check');
  const result = el('div', { class: 'stack marking', role: 'status', tabindex: -1 });

  /** @param {Marking} marked */
  function showMarking({ correct, explanation, lesson, given, solution, solutionText }) {
    const swap = el('button', { type: 'button', 'aria-pressed': false }, 'Show the solution');
    swap.addEventListener('click', () => {
      const showing = swap.ariaPressed !== 'true';
      swap.setAttribute('aria-pressed', String(showing));
      board.write(showing ? solution : given);
    });
    board.write(given);
    fields.disabled = true;
    check.hidden = true;
    result.replaceChildren(
      notice(correct ? 'good' : 'warning', el('strong', {}, correct ? 'Right. ' : 'Not quite. '), explanation, el('br'), solutionText),
      el('div', { class: 'actions' }, onward, swap, el('a', { class: 'button', href: lesson, target: '_blank' }, 'See why in the lesson')),
    );
  }

  const send = guarded(async () => {
    if (!submit) return;
    showMarking(await submit(board.read()));
    result.focus();
  });
  const form = el('form', { class: 'stack exercise' }, el('p', { class: 'task' }, task.text), fields, check, result);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void send();
  });
  if (marking) showMarking(marking);
  return form;
}
