// A list that the API gives a page at a time. The page lives in the address.
import { el } from './dom.js';
import { guarded } from './feedback.js';
import { count } from './format.js';
import { getJson } from './http.js';
import { getParam, setParams } from './url-state.js';

/** The pause in typing after which a search is sent. */
const TYPING_MILLISECONDS = 200;

/**
 * @template Item
 * @param {HTMLElement} host
 * @param {object} spec
 * @param {string} spec.name of the items, for screen readers
 * @param {string} [spec.key] the query parameter that keeps the page
 * @param {number} spec.size
 * @param {() => string} spec.url with a query, to which the page is added
 * @param {(items: Item[], total: number, owners: import('../owners/badge.js').Owners) => Node} spec.render
 * @returns {{reload: () => Promise<void>, restart: () => Promise<void>}}
 */
export function pagedList(host, { name, key = 'page', size, url, render }) {
  let page = Math.max(1, Math.floor(Number(getParam(key))) || 1);
  let request = new AbortController();
  let shown = '';

  const body = el('div');
  const position = el('span');
  const previous = el('button', { type: 'button', class: 'small', onclick: () => go(page - 1) }, 'Previous');
  const next = el('button', { type: 'button', class: 'small', onclick: () => go(page + 1) }, 'Next');
  const pager = el('nav', { class: 'pager', 'aria-label': `Pages of ${name}`, hidden: true }, previous, position, next);
  host.append(body, pager);

  /** @param {Node} content */
  function replaceKeepingFocus(content) {
    const focused = body.contains(document.activeElement) ? document.activeElement?.id : '';
    body.replaceChildren(content);
    if (focused) document.getElementById(focused)?.focus();
  }

  /** @type {(wanted: number) => Promise<void>} */
  const go = guarded(async (/** @type {number} */ wanted) => {
    request.abort();
    request = new AbortController();
    page = wanted;
    const address = `${url()}&page=${page}&size=${size}`;
    const { items, total, owners } = await getJson(address, request.signal);
    if (items.length === 0 && page > 1) {
      await go(Math.max(1, Math.ceil(total / size)));
      return;
    }
    setParams({ [key]: page > 1 ? page : null });
    // Drawing an unchanged list again would take the reader's place in it away.
    const state = JSON.stringify([address, items, total, owners]);
    if (state !== shown) replaceKeepingFocus(render(items, total, owners));
    shown = state;
    const before = (page - 1) * size;
    pager.hidden = total <= size;
    position.textContent = `${count(before + 1)}–${count(before + items.length)} of ${count(total)}`;
    previous.disabled = page === 1;
    next.disabled = before + items.length >= total;
  });
  // The back button can bring a page back as it was before something was added or deleted.
  addEventListener('pageshow', (event) => event.persisted && go(page));
  return { reload: () => go(page), restart: () => go(1) };
}

/**
 * Ties a search box to a parameter of the address.
 * @param {HTMLInputElement} input
 * @param {string} parameter
 * @param {() => unknown} onChange
 */
export function bindSearch(input, parameter, onChange) {
  let typing = 0;
  input.value = getParam(parameter) ?? '';
  input.addEventListener('input', () => {
    setParams({ [parameter]: input.value });
    clearTimeout(typing);
    typing = window.setTimeout(onChange, TYPING_MILLISECONDS);
  });
}
