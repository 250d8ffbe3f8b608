// Runs as a table.
import { statusBadge, tagBadges } from '../jobs/badges.js';
import { el, table } from '../shared/dom.js';
import { compact, count, dateTime, duration, scientific } from '../shared/format.js';

/** @typedef {import('./types.js').Run} Run */
/** @typedef {import('../shared/dom.js').Child} Child */
/** @typedef {{key?: string, label: Child, cell: (run: Run) => Child | Child[], numeric?: boolean}} Column */

/**
 * Each key is the one that the API sorts by.
 * @type {Column[]}
 */
export const RUN_COLUMNS = [
  {
    key: 'name',
    label: 'Run',
    cell: (run) => el('div', { class: 'run-name' }, el('a', { href: `/runs/${run.id}` }, run.name), tagBadges(run)),
  },
  {
    key: 'matrixName',
    label: 'Matrix',
    cell: (run) => el('div', { class: 'run-name' }, el('a', { href: `/matrices/${run.matrixId}` }, run.matrixName)),
  },
  { key: 'status', label: 'Status', cell: statusBadge },
  { key: 'threadsUsed', label: 'Threads', cell: (run) => count(run.summary?.threadsUsed), numeric: true },
  { key: 'factorEntries', label: 'L + U', cell: (run) => compact(run.summary?.factorEntries), numeric: true },
  { key: 'flops', label: 'Flops', cell: (run) => compact(run.summary?.flops), numeric: true },
  { key: 'factorSeconds', label: 'Factor', cell: (run) => duration(run.summary?.factorSeconds), numeric: true },
  { key: 'solveSeconds', label: 'Solve', cell: (run) => duration(run.summary?.solveSeconds), numeric: true },
  { key: 'backwardError', label: 'Error', cell: (run) => scientific(run.summary?.backwardError), numeric: true },
  { key: 'createdAt', label: 'Started', cell: (run) => dateTime(run.createdAt), numeric: true },
];

/** @param {Run[]} runs */
export function runTable(runs) {
  const element = table('Runs', RUN_COLUMNS, runs);
  element.classList.add('run-table');
  return element;
}
