// A searchable list of things to tick, which remembers the order of ticking across searches.
import { el } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { count } from '../shared/format.js';

/** @typedef {{id: number, label: string, detail: string}} Choice */

/**
 * @typedef {object} PickerSpec
 * @property {string} what a plural noun
 * @property {(text: string) => Promise<{choices: Choice[], total: number}>} search
 * @property {(Node | string)[]} whenEmpty
 * @property {number[]} chosen ticked at first
 * @property {number} [most]
 * @property {string} [firstBadge] marks the choice that was ticked first
 * @property {(chosen: number[]) => void} onChange
 */

/**
 * @param {Element} host
 * @param {PickerSpec} spec
 */
export function picker(host, spec) {
  const chosen = new Set(spec.chosen);
  const search = el('input', { type: 'search', placeholder: `Search ${spec.what}`, 'aria-label': `Search ${spec.what}` });
  const list = el('fieldset', { 'aria-label': `Choose ${spec.what}` });
  const status = el('small', { class: 'muted', role: 'status' });
  const badge = el('span', { class: 'badge info' }, spec.firstBadge);
  const clear = el('button', { type: 'button', class: 'quiet small' }, 'Clear');
  let unlisted = 0;

  function showChosen() {
    const [first] = chosen;
    badge.remove();
    for (const box of list.querySelectorAll('input')) {
      box.checked = chosen.has(Number(box.value));
      box.disabled = !box.checked && chosen.size >= (spec.most ?? Infinity);
      if (spec.firstBadge && Number(box.value) === first) box.nextElementSibling?.after(badge);
    }
    status.textContent = `${chosen.size} ticked${unlisted > 0 ? `; search to reach ${count(unlisted)} more` : ''}`;
    clear.hidden = chosen.size === 0;
    spec.onChange([...chosen]);
  }

  /** @param {Choice} choice */
  function choiceRow({ id, label, detail }) {
    const onchange = () => {
      if (!chosen.delete(id)) chosen.add(id);
      showChosen();
    };
    const box = el('input', { type: 'checkbox', value: id, onchange });
    return el('label', { class: 'check' }, box, el('span', {}, label), el('small', {}, detail));
  }

  const load = guarded(async () => {
    const text = search.value;
    const { choices, total } = await spec.search(text);
    if (text !== search.value) return;
    unlisted = total - choices.length;
    list.replaceChildren(...choices.map(choiceRow));
    if (!choices.length) list.append(el('div', { class: 'empty' }, el('p', {}, text ? 'Nothing matches.' : spec.whenEmpty)));
    showChosen();
  });

  search.addEventListener('input', () => load());
  clear.addEventListener('click', () => {
    chosen.clear();
    showChosen();
  });
  host.append(el('div', { class: 'picker' }, search, list, el('div', { class: 'row' }, status, clear)));
  void load();
}
