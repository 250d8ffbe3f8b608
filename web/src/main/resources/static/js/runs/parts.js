// Small pieces that the sections of a run's page share.
import { el, swatch } from '../shared/dom.js';

/** @typedef {import('../shared/dom.js').Child} Child */

/**
 * The calls of the solver, each with its one name and colour.
 * @type {{key: import('./types.js').TimedCall, label: string, color: string, meaning: string}[]}
 */
export const CALLS = [
  { key: 'analysis', label: 'Analysis', color: 'muted', meaning: 'Matching and ordering, once for a pattern.' },
  { key: 'pivoting', label: 'Pivoting', color: 'pivoting', meaning: 'Factors, and chooses every pivot afresh.' },
  { key: 'checked', label: 'Checked', color: 'checked', meaning: 'Factors with the old pivots, and checks each.' },
  { key: 'unchecked', label: 'Unchecked', color: 'unchecked', meaning: 'Factors with the old pivots, on trust.' },
  { key: 'solve', label: 'Solve', color: 'solve', meaning: 'Finds x from the factors.' },
];

/**
 * Shows a section, with a paragraph that introduces it.
 * @param {HTMLElement} section
 * @param {string} text
 */
export function introduce(section, text) {
  section.hidden = false;
  section.append(el('p', { class: 'explanation' }, text));
}

/**
 * Appends a container to the host.
 * @param {Element} host
 * @param {string} classes
 */
export function box(host, classes) {
  return host.appendChild(el('div', { class: classes }));
}

/**
 * A label after its colour.
 * @param {string} color
 * @param {Child} label
 */
export function keyed(color, label) {
  return el('span', { class: 'keyed' }, swatch(color), label);
}

/**
 * A list of names and values.
 * @param {[string, Child | Child[]][]} pairs
 * @param {string} [classes]
 */
export function facts(pairs, classes = '') {
  const items = pairs.flatMap(([name, value]) => [el('dt', {}, name), el('dd', {}, value)]);
  return el('dl', { class: `facts ${classes}` }, items);
}

/**
 * Buttons of which one is pressed. The listener hears of the first choice too.
 * @param {string} name for screen readers
 * @param {{key: string, label: string}[]} choices
 * @param {string | null} initial the first choice stands in for one that is unknown
 * @param {(key: string, byUser: boolean) => void} onChoice
 */
export function switcher(name, choices, initial, onChoice) {
  const group = el('div', { class: 'segmented', role: 'group', 'aria-label': name });
  /** @type {(key: string, byUser: boolean) => void} */
  const choose = (key, byUser) => {
    for (const button of group.querySelectorAll('button')) button.ariaPressed = String(button.value === key);
    onChoice(key, byUser);
  };
  for (const { key, label } of choices) {
    group.append(el('button', { type: 'button', value: key, onclick: () => choose(key, true) }, label));
  }
  choose((choices.find(({ key }) => key === initial) ?? choices[0]).key, false);
  return group;
}
