// Messages to the user, and questions.
import { el, find, notice, quietButton } from './dom.js';

const TOAST_MILLISECONDS = 4000;

/** @param {string} text says that something worked, and goes away by itself */
export function toast(text) {
  const message = notice('good', text);
  find('#toasts', HTMLElement).append(message);
  setTimeout(() => message.remove(), TOAST_MILLISECONDS);
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {unknown} error stays until it is dismissed or another takes its place */
export function showError(error) {
  const toasts = find('#toasts', HTMLElement);
  const message = notice('bad', el('span', {}, messageOf(error)));
  message.append(quietButton('Dismiss', () => message.remove()));
  toasts.querySelector('.bad')?.remove();
  toasts.append(message);
}

/**
 * Wraps an action so that its failure is shown to the user.
 * @template {unknown[]} Arguments
 * @param {(...args: Arguments) => unknown} action
 * @returns {(...args: Arguments) => Promise<void>}
 */
export function guarded(action) {
  return async (...args) => {
    try {
      await action(...args);
    } catch (error) {
      if (!(error instanceof DOMException && error.name === 'AbortError')) showError(error);
    }
  };
}

/**
 * @param {string} title
 * @param {HTMLElement} content
 * @param {HTMLButtonElement} accept
 * @returns {Promise<boolean>} whether the user accepted
 */
export function ask(title, content, accept) {
  accept.value = 'accept';
  const dialog = el('dialog', { 'aria-label': title });
  const cancel = el('button', { type: 'button', onclick: () => dialog.close() }, 'Cancel');
  const buttons = el('div', { class: 'actions' }, cancel, accept);
  dialog.append(el('form', { method: 'dialog', class: 'stack' }, el('h2', {}, title), content, buttons));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === accept.value);
    });
  });
}

/**
 * Asks before something that cannot be undone.
 * @param {string} title
 * @param {string} text
 * @param {string} buttonLabel
 */
export function confirmAction(title, text, buttonLabel) {
  return ask(title, el('p', {}, text), el('button', { class: 'danger' }, buttonLabel));
}

/**
 * Asks for one line of text.
 * @param {string} title
 * @param {string} label
 * @param {string} [value]
 * @returns {Promise<string | null>} null when cancelled
 */
export async function askText(title, label, value = '') {
  const input = el('input', { type: 'text', value, required: true, maxlength: 200 });
  const field = el('label', { class: 'field' }, el('span', {}, label), input);
  const answer = ask(title, field, el('button', { class: 'primary' }, 'Save'));
  input.select();
  return (await answer) ? input.value.trim() : null;
}
