// A lesson's last step: the student commits to a prediction, and only then sees what the solver did.
import { el, notice } from '../shared/dom.js';

/**
 * @param {import('./recording.js').Question} question
 * @param {() => void} showIt replays the lesson with the change that the question is about
 */
export function questionForm(question, showIt) {
  const type = question.several ? 'checkbox' : 'radio';
  const inputs = question.choices.map(() => el('input', { type, name: 'choice', required: !question.several }));
  const labels = question.choices.map((choice, k) => el('label', { class: 'answer' }, inputs[k], choice));
  const result = el('div', { role: 'status' });
  const actions = el('div', { class: 'actions' }, el('button', { class: 'primary' }, 'Check'));
  const canShow = Boolean(question.matrix) || Object.keys(question.settings).length > 0;

  /** @param {SubmitEvent} event */
  function check(event) {
    event.preventDefault();
    const right = inputs.every((input, k) => input.checked === question.correct.includes(k));
    labels.forEach((label, k) => label.classList.toggle('correct', question.correct.includes(k)));
    result.replaceChildren(
      notice(right ? 'good' : 'warning', el('strong', {}, right ? 'Right. ' : 'Not quite. '), question.explanation),
    );
    if (canShow && actions.children.length === 1) {
      actions.append(el('button', { type: 'button', onclick: showIt }, 'Replay with this change'));
    }
  }

  const choices = el('div', { class: question.choices.length > 16 ? 'answers many' : 'answers' }, labels);
  return el('form', { onsubmit: check }, el('fieldset', { 'aria-label': 'Choices' }, choices), actions, result);
}
