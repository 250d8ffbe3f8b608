// A grid in which fill is marked: by click, or with the arrow keys and Space.
import { el } from '../shared/dom.js';
import { upTo } from './pictures.js';

const MOVES = new Map([
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
]);

/**
 * @param {import('./types.js').Task} task
 * @returns {import('./types.js').Board}
 */
export function fillBoard({ size, entries }) {
  /** @type {(places: import('./types.js').Place[], row: number, column: number) => boolean} */
  const has = (places, row, column) => places.some((place) => place.row === row && place.column === column);
  const boxes = upTo(size).map((row) => upTo(size).map((column) => box(row, column)));

  /**
   * @param {number} row
   * @param {number} column
   */
  function box(row, column) {
    const isEntry = has(entries, row, column);
    // An entry can be walked over, but not marked.
    const input = el('input', {
      type: 'checkbox',
      class: isEntry ? 'entry' : null,
      'aria-label': `Row ${row + 1}, column ${column + 1}${isEntry ? ', an entry of A' : ''}`,
      'aria-disabled': isEntry || null,
      tabindex: row + column === 0 ? 0 : -1,
    });
    input.addEventListener('click', (event) => isEntry && event.preventDefault());
    input.addEventListener('focus', () => boxes.flat().forEach((any) => (any.tabIndex = any === input ? 0 : -1)));
    input.addEventListener('keydown', (event) => {
      const move = MOVES.get(event.key);
      if (!move) return;
      event.preventDefault();
      boxes[row + move[0]]?.[column + move[1]]?.focus();
    });
    return input;
  }

  const head = el('tr', {}, el('td'), upTo(size).map((column) => el('th', { scope: 'col' }, column + 1)));
  const rows = boxes.map((inputs, row) => el('tr', {}, el('th', { scope: 'row' }, row + 1), inputs.map((input) => el('td', {}, input))));
  const hint = el('p', { class: 'muted' }, 'Blue cells are the entries of A. Click an empty cell to mark it, or use the arrow keys and Space.');
  return {
    parts: [el('table', { class: 'fill-grid', 'aria-label': 'A, and your fill' }, el('tbody', {}, head, rows)), hint],
    read: () => ({ places: boxes.flatMap((inputs, row) => inputs.flatMap((input, column) => (input.checked ? [{ row, column }] : []))) }),
    write({ places = [] }) {
      boxes.forEach((inputs, row) => inputs.forEach((input, column) => (input.checked = has(places, row, column))));
    },
  };
}
