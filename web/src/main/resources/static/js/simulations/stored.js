// The list of stored simulations.
import { isPending } from '../runs/progress.js';
import { el, find, table } from '../shared/dom.js';
import { confirmAction, guarded } from '../shared/feedback.js';
import { count, dateTime, duration, plural } from '../shared/format.js';
import { sendJson } from '../shared/http.js';
import { bindSearch, pagedList } from '../shared/paged-list.js';
import { API, capital, statusOf } from './common.js';

/** @typedef {import('./types.js').Simulation} Simulation */

const MOST_COMPARED = 8;
const REFRESH_MILLISECONDS = 1000;

export function showStored() {
  const search = find('#search', HTMLInputElement);
  const compare = find('#compare', HTMLButtonElement);
  const remove = find('#delete', HTMLButtonElement);
  /** @type {Set<number>} */
  const ticked = new Set();
  let waiting = false;

  function enableActions() {
    compare.disabled = ticked.size < 2 || ticked.size > MOST_COMPARED;
    remove.disabled = ticked.size === 0;
  }

  /** @param {Simulation} simulation */
  function tick({ id, name }) {
    const onchange = () => {
      if (!ticked.delete(id)) ticked.add(id);
      enableActions();
    };
    return el('input', { type: 'checkbox', checked: ticked.has(id), 'aria-label': `Select ${id}, ${name}`, onchange });
  }

  /** @type {(items: Simulation[], total: number) => Node} */
  const render = (items, total) => {
    find('#stored', HTMLElement).hidden = total === 0 && !search.value;
    waiting = items.some((item) => isPending(item.status));
    if (total === 0) return el('p', { class: 'empty' }, 'No simulation has such a name.');
    return table(
      'Stored simulations',
      [
        { label: el('span', { class: 'visually-hidden' }, 'Selected'), cell: tick },
        { label: 'Name', cell: (item) => el('a', { href: `/simulations/${item.id}` }, item.name) },
        { label: 'File', cell: (item) => item.netlist.fileName },
        { label: 'Status', cell: statusOf },
        { label: 'Factorization', cell: (item) => capital(item.options.factorization) },
        { label: 'Rows', numeric: true, cell: (item) => count(item.report?.matrix.rows) },
        { label: 'Iterations', numeric: true, cell: (item) => count(item.report?.newton.iterations) },
        { label: 'Re-pivots', numeric: true, cell: (item) => count(item.report?.newton.repivots) },
        { label: 'Time', numeric: true, cell: (item) => duration(item.report?.times.total) },
        { label: 'Started', cell: (item) => dateTime(item.createdAt) },
      ],
      items,
    );
  };

  const url = () => `${API}?q=${encodeURIComponent(search.value)}`;
  const list = pagedList(find('#simulation-list', HTMLElement), { name: 'simulations', size: 15, url, render });
  bindSearch(search, 'q', list.restart);
  compare.addEventListener('click', () => location.assign(`/simulations/compare?ids=${[...ticked].join(',')}`));
  remove.addEventListener(
    'click',
    guarded(async () => {
      const title = `Delete ${plural(ticked.size, 'simulation')}?`;
      if (!(await confirmAction(title, 'Their netlists and results go too. This cannot be undone.', 'Delete'))) return;
      for (const id of [...ticked]) {
        ticked.delete(id);
        enableActions();
        await sendJson('DELETE', `${API}/${id}`).finally(list.reload);
      }
    }),
  );
  setInterval(() => waiting && list.reload(), REFRESH_MILLISECONDS);
  return list.reload();
}
