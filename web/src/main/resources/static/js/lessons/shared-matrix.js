// An edited matrix travels in the address's fragment, which has no size limit and is never sent to a server.

/** @typedef {import('./recording.js').SmallMatrix} SmallMatrix */

const PREFIX = '#matrix=';

/**
 * The size, then row, column and value of each entry, counted from 1: "#matrix=2;1,1,4;2,2,4".
 * @param {SmallMatrix} matrix
 */
export function toFragment({ size, entries }) {
  return PREFIX + [size, ...entries.map(({ row, column, value }) => [row + 1, column + 1, value])].join(';');
}

/**
 * @param {string} fragment
 * @param {number} largest the most rows that a lesson takes
 * @returns {SmallMatrix | null} null if the fragment holds no matrix
 */
export function fromFragment(fragment, largest) {
  if (!fragment.startsWith(PREFIX)) return null;
  // Mail programs and chats may escape the separators.
  const text = fragment.slice(PREFIX.length).replace(/%3B/gi, ';').replace(/%2C/gi, ',').replace(/%2B/gi, '+');
  const [[size], ...triplets] = text.split(';').map((part) => part.split(',').map(Number.parseFloat));
  const isIndex = (/** @type {number} */ index) => Number.isInteger(index) && index >= 1 && index <= size;
  const isEntry = (/** @type {number[]} */ t) => t.length === 3 && isIndex(t[0]) && isIndex(t[1]) && Number.isFinite(t[2]);
  if (!isIndex(size) || size > largest || !triplets.every(isEntry)) {
    throw new Error('The matrix in this link is damaged or cut short, so the lesson shows its own example.');
  }
  return { size, entries: triplets.map(([row, column, value]) => ({ row: row - 1, column: column - 1, value })) };
}
