// A figure beside the baseline's, in words and in a table's cell.
import { el, notice } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { bytes, count, duration, number, pace, percent, ratio } from '../shared/format.js';

/** @typedef {{value: number, lowerQuartile: number, upperQuartile: number, samples: number | null}} Reading */
/** @typedef {'same' | 'lower' | 'higher' | 'within-noise' | 'unconfirmed'} Verdict */
/** @typedef {{reading: Reading | null, ratio: number | null, verdict: Verdict | null}} Change */
/** @typedef {'seconds' | 'count' | 'bytes' | 'number'} Unit */

export const NOISE_RULE =
  'Times are medians, ± half the range of the middle half of the samples. A change is within the noise when those ' +
  'ranges overlap or the medians are within 5\u00a0%; it is unconfirmed when a run has too few samples to tell. ' +
  'Two runs of the same options can differ by more than their samples do.';

/** Past this spread, a time says more about the machine's other work than about the solver. */
const UNSTEADY_SPREAD = 0.25;

const MOST_NAMED = 3;

const FORMATS = { seconds: duration, count, bytes, number };

/** @param {Reading} reading */
function spreadOf({ value, lowerQuartile, upperQuartile }) {
  return (upperQuartile - lowerQuartile) / 2 / value;
}

/**
 * The reasons not to rely on these times.
 * @param {Change[]} changes
 * @param {string[]} disturbed the names of the runs whose own summaries doubt their times
 */
export function doubtsAbout(changes, disturbed) {
  const names = disturbed.length > MOST_NAMED ? `${disturbed.length} runs` : new Intl.ListFormat('en-GB').format(disturbed.map((name) => `“${name}”`));
  const unsteady = changes.some(({ reading }) => reading && spreadOf(reading) > UNSTEADY_SPREAD);
  return [
    ...(disturbed.length ? [`The machine was busy, or the JVM still compiling, during ${names}.`] : []),
    ...(unsteady ? [`Some times vary by more than ±${percent(UNSTEADY_SPREAD)} within their own run, so do not rely on them.`] : []),
  ];
}

/**
 * @param {string[]} doubts
 * @param {() => Promise<void>} runAgain
 */
export function doubtNotices(doubts, runAgain) {
  if (doubts.length === 0) return [];
  return [notice('warning', `${doubts.join(' ')} `, el('button', { type: 'button', class: 'small', onclick: guarded(runAgain) }, 'Run them all again'))];
}

/** A smaller change would be written with an exponent. */
const LEAST_SHOWN_CHANGE = 0.001;

/**
 * "1.2× slower" for a time. Otherwise "+12 %", or "3.4× more" once that reads better.
 * @param {number} factor
 * @param {Unit} unit
 */
export function relative(factor, unit) {
  if (unit === 'seconds') return pace(factor);
  if (factor >= 2) return `${ratio(factor)} more`;
  if (factor > 0 && factor <= 0.5) return `${ratio(1 / factor)} less`;
  if (Math.abs(factor - 1) < LEAST_SHOWN_CHANGE) return `within ${percent(LEAST_SHOWN_CHANGE)}`;
  return `${factor < 1 ? '−' : '+'}${percent(Number(Math.abs(factor - 1).toPrecision(2)))}`;
}

/**
 * The middle half of a time's samples, over the baseline's median.
 * @param {Change} change
 */
export function ratioRange({ reading, ratio: factor }) {
  return reading && factor ? [reading.lowerQuartile, reading.upperQuartile].map((time) => (factor * time) / reading.value) : null;
}

/**
 * @param {Change} change
 * @param {Unit} unit
 * @param {boolean} judged whether less is better
 */
function verdictBadge({ ratio: factor, verdict }, unit, judged) {
  if (!verdict || factor === null) return null;
  const amount = relative(factor, unit);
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
    verdictBadge(change, unit, judged),
    el('span', {}, FORMATS[unit](reading.value), spread > 0 && el('small', {}, ` ±${Math.ceil(100 * spread)}\u00a0%`)),
  );
}

/** The header of {@link changeFields}. */
export const CHANGE_FIELDS = ['Value', 'Lower quartile', 'Upper quartile', 'Ratio to the baseline', 'Verdict'];

/** @param {Change} change */
export function changeFields({ reading, ratio: factor, verdict }) {
  return [reading?.value, reading?.lowerQuartile, reading?.upperQuartile, factor, verdict];
}
