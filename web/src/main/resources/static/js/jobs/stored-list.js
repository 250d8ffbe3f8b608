// A list of runs or of simulations, in the fragment jobs/stored-list. Its filters, order, page and selection all live
// in the address.

import { ownerBadge } from '../owners/badge.js';
import { el, find, table } from '../shared/dom.js';
import { askText, confirmAction, guarded, toast } from '../shared/feedback.js';
import { count, plural } from '../shared/format.js';
import { getJson, sendJson, upload } from '../shared/http.js';
import { bindSearch, pagedList } from '../shared/paged-list.js';
import { offerUndo } from '../shared/undo.js';
import { getParam, setParams } from '../shared/url-state.js';
import { isPending } from './progress.js';
import { parseTags } from './tags.js';
import { MOST_COMPARED } from './types.js';

/** @typedef {import('../shared/dom.js').Child} Child */
/** @typedef {{id: number, name: string, status: string, tags: string[]}} Stored */
/**
 * @template {Stored} Item
 * @typedef {object} StoredListSpec
 * @property {'run' | 'simulation'} noun its plural names the API's routes and their parameter for a list of ids
 * @property {{key?: string, label: Child, cell: (item: Item) => Child | Child[], numeric?: boolean}[]} columns
 *   the API sorts by those with a key
 * @property {string[]} [filters] further parameters of the address that the API filters by
 * @property {string} deletion says what else goes or stays
 * @property {(items: Item[], nothingStored: boolean) => void} onShown
 */

const PAGE_SIZE = 25;
const REFRESH_MILLISECONDS = 1000;

const host = find('#table', HTMLElement);
const button = (/** @type {string} */ id) => find(`#${id}`, HTMLButtonElement);
const sortKey = () => getParam('sort') ?? 'createdAt';
const descending = () => (getParam('direction') ?? (sortKey() === 'createdAt' ? 'desc' : 'asc')) === 'desc';

/** In the order of ticking, since the first is the baseline of a comparison. */
const selected = new Set((getParam('selected')?.match(/\d+/g) ?? []).map(Number));

/** @param {ParentNode} root holds the table */
function showSelection(root) {
  setParams({ selected: [...selected].join(',') });
  find('#selected-count', HTMLElement).textContent = selected.size ? `${count(selected.size)} selected` : '';
  for (const id of ['tag', 'again', 'export', 'delete']) button(id).disabled = selected.size === 0;
  button('compare').disabled = selected.size < 2 || selected.size > MOST_COMPARED;
  const [all, ...rows] = root.querySelectorAll('input');
  for (const box of rows) box.checked = selected.has(Number(box.value));
  if (all) all.checked = rows.every((box) => box.checked);
}

/**
 * @param {string} name
 * @param {string} value
 * @param {Stored[]} items those that it selects
 */
function checkbox(name, value, items) {
  const box = el('input', { type: 'checkbox', id: `select-${value}`, value, 'aria-label': name });
  box.addEventListener('change', () => {
    items.forEach(({ id }) => (box.checked ? selected.add(id) : selected.delete(id)));
    showSelection(host);
  });
  return box;
}

/**
 * @param {string} key
 * @param {Child} label
 * @param {() => unknown} onSort
 */
function sortButton(key, label, onSort) {
  const active = key === sortKey();
  const falls = active ? !descending() : key === 'createdAt';
  const onclick = () => {
    setParams({ sort: key, direction: falls ? 'desc' : 'asc' });
    onSort();
  };
  const arrow = active && el('span', { 'aria-hidden': true }, descending() ? '↓' : '↑');
  return el('button', { type: 'button', id: `sort-${key}`, onclick }, label, arrow);
}

/**
 * @template {Stored} Item
 * @param {StoredListSpec<Item>} spec
 * @param {Item[]} items
 * @param {import('../owners/badge.js').Owners} owners
 * @param {() => unknown} onSort
 */
function selectableTable({ noun, columns }, items, owners, onSort) {
  const ticks = {
    label: checkbox('Select all on this page', 'all', items),
    cell: (/** @type {Item} */ item) => checkbox(`Select ${item.name}`, String(item.id), [item]),
  };
  const sortable = columns.map((one) => (one.key ? { ...one, label: sortButton(one.key, one.label, onSort) } : one));
  if (Object.keys(owners).length) sortable.splice(1, 0, { label: 'By', cell: (item) => ownerBadge(owners[item.id]) });
  const element = table(`Stored ${noun}s`, [ticks, ...sortable], items);
  element.classList.add('run-table');
  const sorted = element.querySelector(`#sort-${CSS.escape(sortKey())}`)?.closest('th');
  sorted?.setAttribute('aria-sort', descending() ? 'descending' : 'ascending');
  return element;
}

/** @param {string} api */
async function loadTags(api) {
  const chosen = getParam('tag') ?? '';
  const tags = new Set(['', .../** @type {string[]} */ (await getJson(`${api}/tags`)), chosen]);
  const options = [...tags].map((tag) => el('option', { value: tag, selected: tag === chosen }, tag || 'Any'));
  find('[name="tag"]', HTMLSelectElement).replaceChildren(...options);
}

/**
 * @param {Pick<StoredListSpec<Stored>, 'noun' | 'deletion'>} spec
 * @param {() => Promise<unknown>} refresh
 */
function offerActions({ noun, deletion }, refresh) {
  const api = `/api/${noun}s`;
  const importFile = find('#import-file', HTMLInputElement);
  const selection = () => `${noun}s=${[...selected].join(',')}`;

  /**
   * Applies an action to each selected item, and then shows what came of it, even if it failed halfway.
   * @param {(url: string, id: number) => Promise<unknown>} action
   */
  async function forSelected(action) {
    try {
      for (const id of [...selected]) await action(`${api}/${id}`, id);
    } finally {
      showSelection(host);
      await refresh();
    }
  }

  /** @type {Record<string, () => unknown>} */
  const actions = {
    compare: () => location.assign(`/compare?${selection()}`),
    import: () => importFile.click(),
    async export() {
      /** @type {Stored[]} */
      const items = await Promise.all([...selected].map((id) => getJson(`${api}/${id}`)));
      const pending = items.find((item) => isPending(item.status));
      if (pending) throw new Error(`“${pending.name}” is still ${pending.status}, so it cannot be exported yet.`);
      el('a', { href: `${api}/export?${selection()}`, download: true }).click();
    },
    async tag() {
      const text = await askText(`Tag ${plural(selected.size, noun)}`, 'Tags to add, separated by commas');
      if (text === null) return;
      await forSelected(async (url) => sendJson('PATCH', url, { tags: [...(await getJson(url)).tags, ...parseTags(text)] }));
    },
    async again() {
      await forSelected((url) => sendJson('POST', `${url}/again`));
      toast(`Queued ${plural(selected.size, noun)}.`);
    },
    async delete() {
      const title = `Delete ${plural(selected.size, noun)}?`;
      if (!(await confirmAction(title, `The bin keeps them for 30 days. ${deletion}`, 'Delete'))) return;
      /** @type {string[]} */
      const deleted = [];
      await forSelected(async (url, id) => {
        await sendJson('DELETE', url).finally(() => selected.delete(id));
        deleted.push(url);
      }).finally(() => deleted.length && offerUndo(deleted, refresh));
    },
  };
  for (const [id, action] of Object.entries(actions)) button(id).addEventListener('click', guarded(action));

  async function importChosen() {
    const body = new FormData();
    for (const file of importFile.files ?? []) body.set('file', file);
    importFile.value = '';
    button('import').disabled = true;
    const { ids, alreadyStored } = await upload(`${api}/import`, body).finally(() => (button('import').disabled = false));
    const skipped = alreadyStored.length ? `; ${count(alreadyStored.length)} already stored` : '';
    toast(`Imported ${plural(ids.length, noun)}${skipped}.`);
    await refresh();
  }
  importFile.addEventListener('change', guarded(importChosen));
}

/**
 * @template {Stored} Item
 * @param {StoredListSpec<Item>} spec
 * @returns {Promise<() => Promise<void>>} shows the first page again, after a filter has changed
 */
export async function showStoredList(spec) {
  const { noun } = spec;
  const api = `/api/${noun}s`;
  const filters = ['q', 'status', 'tag', ...(spec.filters ?? [])];
  let waiting = false;

  /** @type {(items: Item[], total: number, owners: import('../owners/badge.js').Owners) => Node} */
  function render(items, total, owners) {
    waiting = items.some((item) => isPending(item.status));
    spec.onShown(items, total === 0 && !filters.some(getParam));
    const showAll = el('a', { href: location.pathname }, `Show all ${noun}s`);
    const content = total
      ? selectableTable(spec, items, owners, list.restart)
      : el('div', { class: 'empty' }, el('p', {}, `No ${noun} matches these filters.`), showAll);
    showSelection(content);
    return content;
  }

  const query = () => new URLSearchParams([...filters, 'sort', 'direction'].map((name) => [name, getParam(name) ?? '']));
  const list = pagedList(host, { name: `${noun}s`, size: PAGE_SIZE, url: () => `${api}?${query()}`, render });
  const refresh = () => Promise.all([list.reload(), guarded(loadTags)(api)]);

  bindSearch(find('[name="q"]', HTMLInputElement), 'q', list.restart);
  for (const name of ['status', 'tag']) {
    const select = find(`[name="${name}"]`, HTMLSelectElement);
    select.value = getParam(name) ?? '';
    select.addEventListener('change', () => {
      setParams({ [name]: select.value });
      void list.restart();
    });
  }
  offerActions(spec, refresh);

  async function follow() {
    if (waiting) await list.reload();
    setTimeout(follow, REFRESH_MILLISECONDS);
  }
  await refresh();
  setTimeout(follow, REFRESH_MILLISECONDS);
  return list.restart;
}
