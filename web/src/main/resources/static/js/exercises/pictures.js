// The pictures of an exercise, drawn as the lessons draw them.
import { showGraph } from '../lessons/graph-view.js';
import { matrixView } from '../lessons/matrix-view.js';
import { newPanel } from '../lessons/panel.js';
import { el, table } from '../shared/dom.js';

/** @typedef {import('./types.js').Task} Task */

/** @param {number} size */
export const upTo = (size) => Array.from({ length: size }, (_, k) => k);

/** @param {number[]} rows */
const numbered = (rows) => rows.map((row) => row + 1).join(', ');

/**
 * A step of no lesson, for pictures that take one.
 * @param {string[]} rows each row's state
 * @returns {import('../lessons/recording.js').Step}
 */
export function still(rows, time = 0) {
  const order = upTo(rows.length);
  const pictures = { grid: 0, graph: 0, lanes: 0, listing: 0 };
  return { text: '', pictures, lines: [], time, rowOrder: order, columnOrder: order, rows, marks: [], region: -1, solution: [], instead: {} };
}

/** @param {Task} task */
export const allPending = (task) => upTo(task.size).map(() => 'pending');

/** @param {Task} task */
export function patternPicture(task) {
  const panel = newPanel('matrix');
  const view = matrixView(panel);
  const cells = [...task.entries.map((place) => ({ ...place, fill: false })), ...task.fill.map((place) => ({ ...place, fill: true }))];
  const title = task.kind === 'cuts' ? 'L' : task.fill.length ? 'A and its fill' : 'A';
  const inRow = (/** @type {number} */ row) => cells.filter((cell) => cell.row === row).map((cell) => cell.column).sort((a, b) => a - b);
  const inWords = upTo(task.size).map((row) => `Row ${row + 1} has the columns ${numbered(inRow(row))}.`);
  panel.root.append(el('p', { class: 'visually-hidden' }, inWords.join(' ')));
  /** @param {import('../lessons/recording.js').Region[]} regions */
  const draw = (regions) => view.show(title, { ...still(allPending(task)), cells, regions }, task.kind === 'cuts');
  draw([]);
  return { root: panel.root, draw };
}

/** @param {(row: number) => void} [onPick] called with the row whose node is clicked */
export function graphPicture(onPick) {
  const panel = newPanel('graph');
  panel.canvas.classList.toggle('editable', Boolean(onPick));
  panel.canvas.addEventListener('click', ({ target }) => {
    const row = target instanceof Element ? target.closest('.node')?.getAttribute('data-rows') : null;
    if (row && !panel.root.closest('fieldset:disabled')) onPick?.(Number(row));
  });
  return {
    root: panel.root,
    /**
     * @param {string} title
     * @param {{from: number, to: number}[]} edges each to a later row
     * @param {string[]} states
     * @param {number[]} [levels] by default those that the edges give
     */
    draw(title, edges, states, levels = levelsOf(edges, states.length)) {
      const timed = edges.map((edge) => ({ since: 0, item: { ...edge, kind: 'plain' } }));
      showGraph(panel, { title, levels, firstPipelineLevel: -1, edges: timed }, still(states), 0);
    },
  };
}

/**
 * @param {{from: number, to: number}[]} edges
 * @param {number} size
 */
function levelsOf(edges, size) {
  /** @type {number[]} */
  const levels = [];
  for (const row of upTo(size)) levels[row] = Math.max(0, ...edges.filter(({ to }) => to === row).map(({ from }) => levels[from] + 1));
  return levels;
}

/** @param {number[]} parents */
export const treeEdges = (parents) => parents.map((to, from) => ({ from, to })).filter(({ from, to }) => to > from);

/** @param {import('./types.js').Workload} workload */
export const neededEdges = ({ needs }) => needs.flatMap((rows, to) => rows.map((from) => ({ from, to })));

/** @param {Task} task */
export function stoppedStates({ size, stopped: { failed, unfinished } }) {
  return upTo(size).map((row) => (row === failed ? 'failed' : unfinished.includes(row) ? 'pending' : 'done'));
}

/**
 * @param {Task} task
 * @param {Parameters<typeof table<number>>[1]} more further columns
 */
export function costTable({ size, workload: { costs, needs } }, more = []) {
  /** @type {typeof more} */
  const columns = [
    { label: 'Row', cell: (row) => row + 1 },
    { label: 'Cycles', cell: (row) => costs[row], numeric: true },
    { label: 'Needs', cell: (row) => numbered(needs[row]) || '–' },
  ];
  return table('The rows', [...columns, ...more], upTo(size));
}
