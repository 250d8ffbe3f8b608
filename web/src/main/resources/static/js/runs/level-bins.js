// Levels in bins that widen with height. The first few levels hold most rows, so they keep a bar each.

/**
 * @typedef {object} LevelBin
 * @property {number} first its first level, from 0
 * @property {number} last
 * @property {number} x its first level, from 1
 * @property {number} y the mean rows of its levels
 */

/** Up to this height every level has its own bin. Beyond it, there are about as many bins. */
const MOST_BINS = 100;

/**
 * @param {number[]} levelSizes
 * @param {number} [divide] a level at which a bin must start
 * @returns {LevelBin[]}
 */
export function levelSeries(levelSizes, divide = 0) {
  const height = levelSizes.length;
  const growth = height <= MOST_BINS ? 0 : Math.log(height / 5) / MOST_BINS;
  const bins = [];
  for (let first = 0, end; first < height; first = end) {
    end = Math.min(first < divide ? divide : height, height, first + Math.max(1, Math.round(first * growth)));
    let rows = 0;
    for (let level = first; level < end; level++) rows += levelSizes[level];
    bins.push({ first, last: end - 1, x: first + 1, y: rows / (end - first) });
  }
  return bins;
}
