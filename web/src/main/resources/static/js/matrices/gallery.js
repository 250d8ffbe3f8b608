// The gallery of stored matrices, with its search, order and page in the URL.
import { ownerBadge } from '../owners/badge.js';
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { count, plural } from '../shared/format.js';
import { bindSearch, pagedList } from '../shared/paged-list.js';
import { getParam, setParams } from '../shared/url-state.js';
import { showSamples } from './samples.js';
import { thumbnail } from './thumbnail.js';
import { acceptUploads } from './upload.js';

const PAGE_SIZE = 24;

const search = find('#search', HTMLInputElement);
const sort = find('#sort', HTMLSelectElement);

/**
 * @param {import('./types.js').StoredMatrix} matrix
 * @param {import('../owners/badge.js').Owners} owners
 */
function matrixTile({ id, name, facts }, owners) {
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
      ownerBadge(owners[id]),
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

function url() {
  const direction = ['rows', 'entries'].includes(sort.value) ? 'desc' : '';
  return `/api/matrices?${new URLSearchParams({ q: search.value, sort: sort.value, direction })}`;
}

/** @type {(items: import('./types.js').StoredMatrix[], total: number, owners: import('../owners/badge.js').Owners) => Node} */
function render(items, total, owners) {
  find('#gallery-count', HTMLElement).textContent = countText(total);
  return el('div', { class: 'gallery' }, items.map((matrix) => matrixTile(matrix, owners)));
}

const list = pagedList(find('#gallery', HTMLElement), { name: 'matrices', size: PAGE_SIZE, url, render });
bindSearch(search, 'q', list.restart);
sort.value = getParam('sort') ?? '';
sort.addEventListener('change', () => {
  setParams({ sort: sort.value });
  void list.restart();
});

acceptUploads(list.restart);
void list.reload();
void guarded(showSamples)();
