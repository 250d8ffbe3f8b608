// The list of stored simulations.

import { tagBadges } from '../jobs/badges.js';
import { showStoredList } from '../jobs/stored-list.js';
import { el, find } from '../shared/dom.js';
import { count, dateTime, duration } from '../shared/format.js';
import { capital, statusOf } from './common.js';

/** @typedef {import('./types.js').Simulation} Simulation */

/** @param {Simulation} simulation */
function nameCell(simulation) {
  const link = el('a', { href: `/simulations/${simulation.id}` }, simulation.name);
  return el('div', { class: 'run-name' }, link, tagBadges(simulation, '/simulations'));
}

/** @type {import('../jobs/stored-list.js').StoredListSpec<Simulation>['columns']} */
const COLUMNS = [
  { key: 'name', label: 'Simulation', cell: nameCell },
  { label: 'File', cell: (item) => el('div', { class: 'run-name' }, item.netlist.fileName) },
  { key: 'status', label: 'Status', cell: statusOf },
  { label: 'Factorization', cell: (item) => capital(item.options.factorization) },
  { key: 'rows', label: 'Rows', numeric: true, cell: (item) => count(item.report?.matrix.rows) },
  { key: 'iterations', label: 'Iterations', numeric: true, cell: (item) => count(item.report?.newton.iterations) },
  { key: 'repivots', label: 'Re-pivots', numeric: true, cell: (item) => count(item.report?.newton.repivots) },
  { key: 'totalSeconds', label: 'Time', numeric: true, cell: (item) => duration(item.report?.times.total) },
  { key: 'createdAt', label: 'Started', numeric: true, cell: (item) => dateTime(item.createdAt) },
];

export function showStored() {
  return showStoredList({
    noun: 'simulation',
    columns: COLUMNS,
    deletion: 'Their netlists and results go too.',
    onShown(_, nothingStored) {
      find('#no-simulations', HTMLElement).hidden = !nothingStored;
      find('#simulation-list', HTMLElement).hidden = nothingStored;
    },
  });
}
