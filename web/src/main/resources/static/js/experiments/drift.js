// The noise between runs, which an experiment shows by running its baseline twice.
import { relative } from '../comparisons/change.js';

/** How the name of the baseline's second run ends. */
export const AGAIN = ', again';

/**
 * Says how far the baseline's second run is from its first, where that is more than their samples explain.
 * @param {import('./experiment.js').Measure[]} times
 */
export function driftOf(times) {
  const drifts = times
    .filter(({ columns }) => columns.at(-1)?.endsWith(AGAIN))
    .flatMap(({ label, rows }) => rows.map(({ changes }) => ({ label, ...changes[changes.length - 1] })))
    .flatMap(({ label, ratio: factor, verdict }) => (factor && (verdict === 'lower' || verdict === 'higher') ? [{ label, factor }] : []));
  const [worst] = drifts.sort((a, b) => Math.abs(Math.log(b.factor)) - Math.abs(Math.log(a.factor)));
  return worst ? [`Run again unchanged, the baseline was ${relative(worst.factor, 'seconds')} (${worst.label.toLowerCase()}), so a change of that size says nothing.`] : [];
}
