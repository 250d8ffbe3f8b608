// Numbers as the pages write them: three significant digits, a unit, and a dash for what is missing.

/** @typedef {number | null | undefined} Figure */

const MISSING = '–';
const SPACE = '\u00a0';
const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const dateAndTime = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/**
 * @param {(value: number) => string} format
 * @returns {(value: Figure) => string}
 */
function orMissing(format) {
  return (value) => {
    if (value === null || value === undefined || Number.isNaN(Number(value))) return MISSING;
    // JSON has no infinity, so the server sends it as a string.
    const figure = Number(value);
    if (Number.isFinite(figure)) return format(figure);
    return figure > 0 ? '∞' : '-∞';
  };
}

/**
 * @param {number} value in the first unit
 * @param {string[]} units each a thousand times the one before
 */
function withUnit(value, units) {
  let scaled = value;
  let unit = 0;
  while (Math.abs(scaled) >= 999.5 && unit < units.length - 1) {
    scaled /= 1000;
    unit++;
  }
  return `${threeDigits.format(scaled)}${SPACE}${units[unit]}`;
}

/** 1,234,567 */
export const count = orMissing((value) => whole.format(value));

/** 1.23 M */
export const compact = orMissing((value) =>
  Math.abs(value) < 999.5 ? threeDigits.format(value) : withUnit(value / 1000, ['k', 'M', 'G', 'T', 'P']),
);

/** 12.3 ms, from seconds */
export const duration = orMissing((seconds) =>
  seconds === 0 ? '0' : withUnit(seconds * 1e9, ['ns', 'µs', 'ms', 's']),
);

/** 4.56 MB */
export const bytes = orMissing((value) => withUnit(value, ['B', 'kB', 'MB', 'GB', 'TB']));

/** 1.23e-16 */
export const scientific = orMissing((value) => (value === 0 ? '0' : value.toExponential(2).replace('e+', 'e')));

/** Plain where that is short, else scientific. */
export const number = orMissing((value) => {
  const size = Math.abs(value);
  if (size >= 1e6 || size < 1e-3) return scientific(value).replace(/\.?0+e/, 'e');
  return size >= 1000 ? whole.format(value) : threeDigits.format(value);
});

/** 12.3 %, from a fraction */
export const percent = orMissing((fraction) => `${number(fraction * 100)}${SPACE}%`);

/** 2.15× */
export const ratio = orMissing((value) => `${number(value)}×`);

/** "2.15× slower" or "2.15× faster", from a time over the one that it is set against */
export const pace = orMissing((value) => {
  const [amount, word] = value < 1 ? [ratio(1 / value), 'faster'] : [ratio(value), 'slower'];
  return amount === ratio(1) ? 'as fast' : `${amount} ${word}`;
});

/** @param {string} instant ISO 8601 */
export function dateTime(instant) {
  return dateAndTime.format(new Date(instant));
}

/**
 * "1 row", "2,000 rows".
 * @param {number} amount
 * @param {string} one
 * @param {string} [many]
 */
export function plural(amount, one, many = `${one}s`) {
  return `${count(amount)} ${amount === 1 ? one : many}`;
}
