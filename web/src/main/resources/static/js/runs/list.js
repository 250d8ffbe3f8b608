// The list of runs. Its filters, order, page and selection all live in the address.
import { el, find } from '../shared/dom.js';
import { askText, confirmAction, guarded, toast } from '../shared/feedback.js';
import { count, plural } from '../shared/format.js';
import { getJson, sendJson, upload } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';
import { parseTags } from './actions.js';
import { isPending } from './progress.js';
import { RUN_COLUMNS, runTable } from './run-table.js';

/** @typedef {import('./types.js').Run} Run */

const PAGE_SIZE = 25;
const MOST_COMPARED = 8;
const REFRESH_MILLISECONDS = 1000;
const TYPING_MILLISECONDS = 200;
const FILTERS = ['q', 'status', 'tag', 'matrix'];

const filters = find('#filters', HTMLFormElement);
const host = find('#table', HTMLElement);
const button = (/** @type {string} */ id) => find(`#${id}`, HTMLButtonElement);

/** In the order of ticking, since the first is the baseline of a comparison. */
const selected = new Set((getParam('selected')?.match(/\d+/g) ?? []).map(Number));
let request = new AbortController();
let timer = 0;
let shown = '';

const currentPage = () => Math.max(1, Math.floor(Number(getParam('page'))) || 1);
const sortKey = () => getParam('sort') ?? 'createdAt';
const descending = () => (getParam('direction') ?? (sortKey() === 'createdAt' ? 'desc' : 'asc')) === 'desc';

function showSelection() {
  setParams({ selected: [...selected].join(',') });
  find('#selected-count', HTMLElement).textContent = selected.size ? `${count(selected.size)} selected` : '';
  for (const id of ['tag', 'again', 'export', 'delete']) button(id).disabled = selected.size === 0;
  button('compare').disabled = selected.size < 2 || selected.size > MOST_COMPARED;
  const boxes = [...host.querySelectorAll('input')];
  const rows = boxes.slice(1);
  for (const box of rows) box.checked = selected.has(Number(box.value));
  if (boxes.length) boxes[0].checked = rows.every((box) => box.checked);
}

/**
 * @param {string} name
 * @param {string} value
 * @param {Run[]} runs those that it selects
 */
function checkbox(name, value, runs) {
  const box = el('input', { type: 'checkbox', id: `select-${value}`, value, 'aria-label': name });
  box.addEventListener('change', () => {
    runs.forEach((run) => (box.checked ? selected.add(run.id) : selected.delete(run.id)));
    showSelection();
  });
  return box;
}

/** @param {import('./run-table.js').Column} column */
function sortable(column) {
  const active = column.key === sortKey();
  const falls = active ? !descending() : column.key === 'createdAt';
  const onclick = () => go({ sort: column.key, direction: falls ? 'desc' : 'asc', page: null });
  const arrow = active && el('span', { 'aria-hidden': true }, descending() ? '↓' : '↑');
  return { ...column, label: el('button', { type: 'button', id: `sort-${column.key}`, onclick }, column.label, arrow) };
}

/** @param {Run[]} runs */
function showTable(runs) {
  if (runs.length === 0) {
    const clear = el('a', { href: '/runs' }, 'Show all runs');
    host.replaceChildren(el('div', { class: 'empty' }, el('p', {}, 'No run matches these filters.'), clear));
    return;
  }
  const focused = host.contains(document.activeElement) ? document.activeElement?.id : '';
  const ticks = {
    label: checkbox('Select all on this page', 'all', runs),
    cell: (/** @type {Run} */ run) => checkbox(`Select ${run.name}`, String(run.id), [run]),
  };
  host.replaceChildren(runTable(runs, [ticks, ...RUN_COLUMNS.map(sortable)]));
  const sorted = document.getElementById(`sort-${sortKey()}`)?.closest('th');
  sorted?.setAttribute('aria-sort', descending() ? 'descending' : 'ascending');
  if (focused) document.getElementById(focused)?.focus();
}

/** @param {{items: Run[], total: number}} page */
function show({ items, total }) {
  const nothingStored = total === 0 && !FILTERS.some(getParam);
  find('#no-runs', HTMLElement).hidden = !nothingStored;
  find('#runs', HTMLElement).hidden = nothingStored;
  showTable(items);
  showSelection();
  const before = (currentPage() - 1) * PAGE_SIZE;
  find('.pager', HTMLElement).hidden = total === 0;
  find('#position', HTMLElement).textContent = `${count(before + 1)}–${count(before + items.length)} of ${count(total)}`;
  button('previous').disabled = before === 0;
  button('next').disabled = before + items.length >= total;
  button('all-matrices').hidden = !getParam('matrix');
  button('all-matrices').textContent = `Only ${items[0]?.matrixName ?? 'one matrix'} ✕`;
}

const load = guarded(async () => {
  clearTimeout(timer);
  request.abort();
  request = new AbortController();
  const query = new URLSearchParams({ page: String(currentPage()), size: String(PAGE_SIZE) });
  for (const name of [...FILTERS, 'sort', 'direction']) query.set(name, getParam(name) ?? '');
  /** @type {{items: Run[], total: number}} */
  const page = await getJson(`/api/runs?${query}`, request.signal);
  if (page.items.length === 0 && currentPage() > 1) {
    setParams({ page: Math.max(1, Math.ceil(page.total / PAGE_SIZE)) });
    timer = window.setTimeout(load);
    return;
  }
  // Drawing an unchanged list again would take the reader's place in it away.
  const state = `${query}${JSON.stringify(page)}`;
  if (state !== shown) show(page);
  shown = state;
  if (page.items.some((run) => isPending(run.status))) timer = window.setTimeout(load, REFRESH_MILLISECONDS);
});

/** @param {Parameters<typeof setParams>[0]} changes */
function go(changes) {
  setParams(changes);
  return load();
}

const loadTags = guarded(async () => {
  const chosen = getParam('tag') ?? '';
  const tags = new Set(['', .../** @type {string[]} */ (await getJson('/api/runs/tags')), chosen]);
  const options = [...tags].map((tag) => el('option', { value: tag, selected: tag === chosen }, tag || 'Any'));
  find('[name="tag"]', HTMLSelectElement).replaceChildren(...options);
});

/**
 * Applies an action to each selected run, and then shows what came of it, even if it failed halfway.
 * @param {(url: string, id: number) => Promise<unknown>} action
 */
async function forSelected(action) {
  try {
    for (const id of [...selected]) await action(`/api/runs/${id}`, id);
  } finally {
    await Promise.all([load(), loadTags()]);
  }
}

/** @type {Record<string, () => unknown>} */
const ACTIONS = {
  previous: () => go({ page: currentPage() - 1 }),
  next: () => go({ page: currentPage() + 1 }),
  'all-matrices': () => go({ matrix: null, page: null }),
  compare: () => location.assign(`/compare?runs=${[...selected].join(',')}`),
  import: () => find('#import-file', HTMLInputElement).click(),
  async export() {
    /** @type {Run[]} */
    const runs = await Promise.all([...selected].map((id) => getJson(`/api/runs/${id}`)));
    const pending = runs.find((run) => isPending(run.status));
    if (pending) throw new Error(`“${pending.name}” is still ${pending.status}, so it cannot be exported yet.`);
    el('a', { href: `/api/runs/export?runs=${[...selected].join(',')}`, download: true }).click();
  },
  async tag() {
    const text = await askText(`Tag ${plural(selected.size, 'run')}`, 'Tags to add, separated by commas');
    if (text === null) return;
    await forSelected(async (url) => sendJson('PATCH', url, { tags: [...(await getJson(url)).tags, ...parseTags(text)] }));
  },
  async again() {
    await forSelected((url) => sendJson('POST', `${url}/again`));
    toast(`Queued ${plural(selected.size, 'run')}.`);
  },
  async delete() {
    const title = `Delete ${plural(selected.size, 'run')}?`;
    if (!(await confirmAction(title, 'This cannot be undone. The matrices stay.', 'Delete'))) return;
    await forSelected((url, id) => sendJson('DELETE', url).finally(() => selected.delete(id)));
  },
};

for (const [id, action] of Object.entries(ACTIONS)) button(id).addEventListener('click', guarded(action));

const importFile = find('#import-file', HTMLInputElement);
importFile.addEventListener(
  'change',
  guarded(async () => {
    const body = new FormData();
    for (const file of importFile.files ?? []) body.set('file', file);
    importFile.value = '';
    button('import').disabled = true;
    const { ids } = await upload('/api/runs/import', body).finally(() => (button('import').disabled = false));
    toast(`Imported ${plural(ids.length, 'run')}.`);
    await Promise.all([load(), loadTags()]);
  }),
);

filters.addEventListener('submit', (event) => event.preventDefault());
filters.addEventListener('input', ({ target }) => {
  const field = /** @type {HTMLInputElement} */ (target);
  setParams({ [field.name]: field.value, page: null });
  clearTimeout(timer);
  timer = window.setTimeout(load, field.name === 'q' ? TYPING_MILLISECONDS : 0);
});

find('[name="q"]', HTMLInputElement).value = getParam('q') ?? '';
find('[name="status"]', HTMLSelectElement).value = getParam('status') ?? '';
await Promise.all([load(), loadTags()]);
