// The page of the bin.
import { el, find, table } from '../shared/dom.js';
import { confirmAction, guarded, toast } from '../shared/feedback.js';
import { bytes, dateTime, plural } from '../shared/format.js';
import { getJson, sendJson } from '../shared/http.js';

/**
 * @typedef {{kind: string, id: number, name: string, owner: string, deletedAt: string, expiresAt: string,
 *   runs: number, bytes: number}} Binned
 */

const DAY_MILLISECONDS = 86_400_000;
const emptyButton = find('#empty-bin', HTMLButtonElement);

/** @param {Binned} item */
function kindOf({ kind, runs }) {
  if (kind !== 'matrices') return kind.slice(0, -1);
  return runs ? `matrix, with ${plural(runs, 'run')}` : 'matrix';
}

/** @param {Binned} item */
function buttons({ kind, id, name }) {
  const restore = async () => {
    await sendJson('POST', `/api/${kind}/${id}/restore`);
    toast(`Restored “${name}”.`);
    await show();
  };
  const destroy = async () => {
    if (!(await confirmAction(`Delete “${name}” for good?`, 'This cannot be undone.', 'Delete for good'))) return;
    await sendJson('DELETE', `/api/bin/${kind}/${id}`);
    await show();
  };
  /** @type {(text: string, style: string, action: () => unknown) => HTMLElement} */
  const button = (text, style, action) =>
    el('button', { type: 'button', class: style, 'aria-label': `${text}: ${name}`, onclick: guarded(action) }, text);
  return el('div', { class: 'actions' }, button('Restore', 'small', restore), button('Delete for good', 'small danger', destroy));
}

async function show() {
  /** @type {Binned[]} */
  const items = await getJson('/api/bin');
  const daysLeft = (/** @type {Binned} */ item) => Math.round((Date.parse(item.expiresAt) - Date.now()) / DAY_MILLISECONDS);
  /** @type {Parameters<typeof table<Binned>>[1]} */
  const columns = [
    { label: 'Name', cell: (item) => item.name },
    { label: 'What', cell: kindOf },
    { label: 'Deleted', cell: (item) => dateTime(item.deletedAt) },
    { label: 'Kept for', cell: (item) => plural(daysLeft(item), 'more day'), numeric: true },
    { label: 'Size', cell: (item) => bytes(item.bytes), numeric: true },
    { label: el('span', { class: 'visually-hidden' }, 'Actions'), cell: buttons },
  ];
  if (new Set(items.map((item) => item.owner)).size > 1) columns.splice(1, 0, { label: 'By', cell: (item) => item.owner });
  const content = items.length ? table('In the bin', columns, items) : el('p', { class: 'empty' }, 'The bin is empty.');
  find('#bin', HTMLElement).replaceChildren(content);
  emptyButton.disabled = items.length === 0;
}

async function empty() {
  if (!(await confirmAction('Empty the bin?', 'All that is listed here will be gone for good.', 'Empty the bin'))) return;
  await sendJson('DELETE', '/api/bin');
  await show();
}

emptyButton.addEventListener('click', guarded(empty));
void guarded(show)();
