// What the pages to print share.
import { el, find } from '../shared/dom.js';

/** @param {HTMLElement[]} sheets each starts a new page */
export function showSheets(sheets) {
  find('#sheets', HTMLElement).replaceChildren(...sheets);
  find('main', HTMLElement).removeAttribute('aria-busy');
}

export function offerPrinting() {
  find('#print', HTMLElement).addEventListener('click', () => print());
  const answers = document.querySelector('#with-answers');
  if (!(answers instanceof HTMLInputElement)) return;
  const follow = () => find('main', HTMLElement).classList.toggle('without-answers', !answers.checked);
  answers.addEventListener('change', follow);
  follow();
}

/**
 * A line to write on.
 * @param {string} label
 * @param {boolean} [long]
 */
export function blank(label, long = false) {
  return el('span', {}, `${label} `, el('span', { class: long ? 'blank long' : 'blank' }));
}
