// A list that the API gives a page at a time. The page lives in the address.
import { el } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { count } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';

/**
 * @template Item
 * @param {HTMLElement} host
 * @param {object} spec
 * @param {string} spec.name of the items, for screen readers and for the address
 * @param {number} spec.size
 * @param {() => string} spec.url with a query, to which the page is added
 * @param {(items: Item[], total: number) => Node} spec.render
 * @returns {{reload: () => Promise<void>, restart: () => Promise<void>}}
 */
export function pagedList(host, { name, size, url, render }) {
  const key = `${name}-page`;
  let page = Math.max(1, Math.floor(Number(getParam(key))) || 1);
  let latest = 0;
  let shown = '';
  const body = el('div');
  const position = el('span');
  const previous = el('button', { type: 'button', class: 'small', onclick: () => go(page - 1) }, 'Previous');
  const next = el('button', { type: 'button', class: 'small', onclick: () => go(page + 1) }, 'Next');
  const pager = el('nav', { class: 'pager', 'aria-label': `Pages of ${name}`, hidden: true }, previous, position, next);
  host.append(body, pager);

  /** @type {(wanted: number) => Promise<void>} */
  const go = guarded(async (/** @type {number} */ wanted) => {
    const request = ++latest;
    const { items, total } = await getJson(`${url()}&page=${wanted}&size=${size}`);
    if (request !== latest) return;
    if (items.length === 0 && wanted > 1) {
      await go(Math.max(1, Math.ceil(total / size)));
      return;
    }
    page = wanted;
    setParams({ [key]: page > 1 ? page : null });
    // Drawing an unchanged list again would take the reader's place in it away.
    const state = JSON.stringify([items, total]);
    if (state !== shown) body.replaceChildren(render(items, total));
    shown = state;
    const before = (page - 1) * size;
    pager.hidden = total <= size;
    position.textContent = `${count(before + 1)}–${count(before + items.length)} of ${count(total)}`;
    previous.disabled = page === 1;
    next.disabled = before + items.length >= total;
  });
  return { reload: () => go(page), restart: () => go(1) };
}

/**
 * Ties a search box to a parameter of the address.
 * @param {HTMLInputElement} input
 * @param {string} parameter
 * @param {() => unknown} onChange
 */
export function bindSearch(input, parameter, onChange) {
  input.value = getParam(parameter) ?? '';
  input.addEventListener('input', () => {
    setParams({ [parameter]: input.value });
    onChange();
  });
}
