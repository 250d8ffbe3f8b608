// The gallery of stored matrices, with its search, order and page in the URL.
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { count, plural } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';
import { showSamples } from './samples.js';
import { thumbnail } from './thumbnail.js';
import { acceptUploads } from './upload.js';

const PAGE_SIZE = 24;
const TYPING_MILLISECONDS = 200;

const search = find('#search', HTMLInputElement);
const sort = find('#sort', HTMLSelectElement);
const previous = find('#previous', HTMLButtonElement);
const next = find('#next', HTMLButtonElement);
let page = Math.max(1, parseInt(getParam('page') ?? '', 10) || 1);
let request = new AbortController();

/** @param {import('./types.js').StoredMatrix} matrix */
function matrixTile({ id, name, facts }) {
  const square = facts.rows === facts.columns;
  /** @type {(text: string, kind?: string) => HTMLElement} */
  const badge = (text, kind = '') => el('span', { class: `badge ${kind}` }, text);
  return el(
    'a',
    { class: 'tile', href: `/matrices/${id}` },
    thumbnail(`/api/matrices/${id}/pattern`),
    el('strong', {}, name),
    el('small', {}, `${count(facts.rows)} × ${count(facts.columns)}`, el('br'), plural(facts.entries, 'entry', 'entries')),
    el(
      'span',
      { class: 'row' },
      facts.complex && badge('complex'),
      facts.patternOnly && badge('pattern only'),
      !square && badge('not square', 'warning'),
      square && facts.structuralRank < facts.rows && badge('singular', 'warning'),
    ),
  );
}

/** @param {number} total */
function countText(total) {
  const matrices = plural(total, 'matrix', 'matrices');
  if (search.value.trim()) return `${matrices} found for “${search.value.trim()}”.`;
  return total ? `${matrices} stored.` : 'None yet. Add a file of your own, or start with a sample.';
}

/**
 * @param {number} wanted
 * @returns {Promise<void>}
 */
async function load(wanted) {
  request.abort();
  request = new AbortController();
  const query = new URLSearchParams({ q: search.value, sort: sort.value, page: `${wanted}`, size: `${PAGE_SIZE}` });
  const { items, total } = await getJson(`/api/matrices?${query}`, request.signal);
  const pages = Math.max(1, Math.ceil(total / PAGE_SIZE));
  if (wanted > pages) return load(pages);
  page = wanted;
  setParams({ q: search.value, sort: sort.value, page: page > 1 ? page : null });
  find('#gallery', HTMLElement).replaceChildren(...items.map(matrixTile));
  find('#gallery-count', HTMLElement).textContent = countText(total);
  find('#pager', HTMLElement).hidden = pages === 1;
  find('#page-number', HTMLElement).textContent = `Page ${page} of ${pages}`;
  previous.disabled = page === 1;
  next.disabled = page === pages;
}

const show = guarded(load);
let typing = 0;
search.value = getParam('q') ?? '';
sort.value = getParam('sort') ?? '';
search.addEventListener('input', () => {
  clearTimeout(typing);
  typing = window.setTimeout(() => show(1), TYPING_MILLISECONDS);
});
sort.addEventListener('change', () => show(1));
previous.addEventListener('click', () => show(page - 1));
next.addEventListener('click', () => show(page + 1));
// The back button can bring this page back as it was before an upload or a deletion.
addEventListener('pageshow', (event) => event.persisted && show(page));

acceptUploads(() => show(1));
void show(page);
void guarded(showSamples)();
