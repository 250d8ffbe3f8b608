// A figure beside the baseline's, in words and in a table's cell.
import { el, notice } from '../shared/dom.js';
import { bytes, count, duration, number, percent, ratio } from '../shared/format.js';

/** @typedef {{value: number, lowerQuartile: number, upperQuartile: number, samples: number | null}} Reading */
/** @typedef {'same' | 'lower' | 'higher' | 'within-noise' | 'unconfirmed'} Verdict */
/** @typedef {{reading: Reading | null, ratio: number | null, verdict: Verdict | null}} Change */
/** @typedef {'seconds' | 'count' | 'bytes' | 'number'} Unit */

export const NOISE_RULE =
  'Times are medians, ± half the range of the middle half of the samples. A change is within the noise when those ' +
  'ranges overlap or the medians are within 5\u00a0%; it is unconfirmed when a run has too few samples to tell.';

/** Past this spread, a time says more about the machine's other work than about the solver. */
const UNSTEADY_SPREAD = 0.25;

const FORMATS = { seconds: duration, count, bytes, number };

/** @param {Reading} reading */
function spreadOf({ value, lowerQuartile, upperQuartile }) {
  return (upperQuartile - lowerQuartile) / 2 / value;
}

/** @param {Change[]} changes */
export function unsteadyNotices(changes) {
  if (!changes.some(({ reading }) => reading && spreadOf(reading) > UNSTEADY_SPREAD)) return [];
  const text = `Some times vary by more than ±${percent(UNSTEADY_SPREAD)} within their own run.`;
  return [notice('warning', `${text} The machine may have been busy; run them again before you rely on them.`)];
}

/**
 * "+12 %", or "3.4×" or "÷ 25" once that reads better.
 * @param {number} factor
 */
export function relative(factor) {
  if (factor >= 2) return ratio(factor);
  if (factor > 0 && factor < 0.1) return `÷ ${number(1 / factor)}`;
  return `${factor < 1 ? '−' : '+'}${percent(Number(Math.abs(factor - 1).toPrecision(2)))}`;
}

/**
 * @param {Change} change
 * @param {boolean} judged whether less is better
 */
function verdictBadge({ ratio: factor, verdict }, judged) {
  if (!verdict || factor === null) return null;
  const amount = relative(factor);
  const [text, kind] = {
    same: ['same', ''],
    lower: [amount, judged ? 'good' : 'info'],
    higher: [amount, judged ? 'bad' : 'info'],
    'within-noise': ['within noise', ''],
    unconfirmed: [`${amount}, unconfirmed`, ''],
  }[verdict];
  return el('span', { class: `badge ${kind}`, title: verdict === 'within-noise' ? amount : null }, text);
}

/**
 * @param {Change} change
 * @param {Unit} unit
 * @param {boolean} judged whether less is better, so that the change gets a colour for good or bad
 */
export function changeCell(change, unit, judged) {
  const { reading } = change;
  if (!reading) return '–';
  const spread = spreadOf(reading);
  return el(
    'span',
    { class: 'change' },
    verdictBadge(change, judged),
    el('span', {}, FORMATS[unit](reading.value), spread > 0 && el('small', {}, ` ±${Math.ceil(100 * spread)}\u00a0%`)),
  );
}

/** The header of {@link changeFields}. */
export const CHANGE_FIELDS = ['Value', 'Lower quartile', 'Upper quartile', 'Ratio to the baseline', 'Verdict'];

/** @param {Change} change */
export function changeFields({ reading, ratio: factor, verdict }) {
  return [reading?.value, reading?.lowerQuartile, reading?.upperQuartile, factor, verdict];
}
