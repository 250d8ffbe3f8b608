// Names, units and actions that the pages of simulations share.
import { statusBadge } from '../jobs/badges.js';
import { isPending } from '../jobs/progress.js';
import { ROUNDING_ERROR } from '../shared/chart-config.js';
import { el } from '../shared/dom.js';
import { number, percent, scientific } from '../shared/format.js';
import { getJson, sendJson } from '../shared/http.js';

/** @typedef {import('./types.js').Simulation} Simulation */
/** @typedef {import('./types.js').Span} Span */

export const API = '/api/simulations';
const FACTORIZATIONS = ['checked', 'pivoting', 'unchecked'];

/** @type {Record<string, string>} */
export const STAGES = {
  direct: 'Direct',
  'gmin-stepping': 'Gmin stepping',
  'source-stepping': 'Source stepping',
  'pseudo-transient': 'Pseudo-transient',
  transient: 'Transient',
  'dc-sweep': 'DC sweep',
  'ac-sweep': 'AC sweep',
};

const PREFIXES = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G'];
const UNSCALED = PREFIXES.indexOf('');

/** @param {string} word */
export function capital(word) {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/**
 * 1.5 ns, or 3.3 V.
 * @param {number | null | undefined} figure
 * @param {string} unit
 * @param {number} [digits]
 */
export function quantity(figure, unit, digits = 4) {
  const value = Number(figure);
  if (figure === null || figure === undefined || !Number.isFinite(value)) return number(figure);
  const rounded = Number(value.toPrecision(digits));
  const power = rounded === 0 ? 0 : Math.floor(Math.log10(Math.abs(rounded)) / 3);
  const prefix = PREFIXES[UNSCALED + power];
  if (prefix === undefined) return `${value.toExponential(1).replace('.0e', 'e').replace('e+', 'e')}\u00a0${unit}`;
  return `${Number((rounded / 1000 ** power).toPrecision(digits))}\u00a0${prefix}${unit}`;
}

/** @param {{name: string}} signal */
export function unitOf(signal) {
  return signal.name.startsWith('i') ? 'A' : 'V';
}

/** @param {string} variable of a DC sweep: the temperature, or an element by its name */
export function sweptUnit(variable) {
  return variable === 'temp' ? '°C' : variable.startsWith('r') ? 'Ω' : unitOf({ name: variable });
}

/**
 * A chart's title, which also goes into its picture and its CSV.
 * @param {string} title
 * @param {boolean} standIns
 */
export function titled(title, standIns) {
  return standIns ? `${title} of the stand-ins, not of the circuit` : title;
}

/** @param {Span} span */
export function describeStage({ stage, level }) {
  if (stage === 'direct') return STAGES[stage];
  if (stage === 'source-stepping') return `${STAGES[stage]}, ${percent(level)}`;
  if (stage === 'dc-sweep') return `${STAGES[stage]}, ${number(level)}`;
  if (stage === 'ac-sweep') return `${STAGES[stage]}, ${quantity(level, 'Hz')}`;
  return `${STAGES[stage]}, ${stage === 'transient' ? quantity(level, 's') : quantity(level, 'S', 2)}`;
}

/**
 * Points for a logarithmic axis, which can show neither zero nor infinity.
 * @param {Span[]} spans
 * @param {'largestChange' | 'backwardError'} key
 */
export function logPoints(spans, key) {
  const least = key === 'backwardError' ? ROUNDING_ERROR : 1e-18;
  return spans.map((span) => {
    const value = Number(span[key]);
    return { x: span.number, y: Number.isFinite(value) ? Math.min(1e12, Math.max(least, value)) : null };
  });
}

/** @param {import('./types.js').Trace} trace */
export function tracePoints(trace) {
  return trace.times.map((x, k) => ({ x, y: trace.values[k] }));
}

/**
 * 1e-16 on an axis, and 2.5e-16 in a tooltip.
 * @param {number} value
 */
export function shortScientific(value) {
  return scientific(value).replace(/\.?0+e/, 'e');
}

/** @param {Simulation} simulation */
export function statusOf(simulation) {
  const status = statusBadge({ ...simulation, summary: { warnings: simulation.report?.warnings.length ?? 0 } });
  return simulation.report?.standIns?.length ? el('span', { class: 'row' }, status, el('span', { class: 'badge warning' }, 'Stand-ins')) : status;
}

/** @param {number} value */
export function wholeNumbers(value) {
  return Number.isInteger(value) ? value.toLocaleString('en-US') : '';
}

/**
 * Runs a simulation with the factorizations that it did not use, and goes to the comparison.
 * @param {number} id
 */
export async function compareFactorizations(id) {
  /** @type {Simulation} */
  const first = await getJson(`${API}/${id}`);
  const ids = [];
  for (const factorization of FACTORIZATIONS) {
    // One from before error control took other steps than its repeats would.
    const reusable = factorization === first.options.factorization && 'fixedStep' in first.options && (isPending(first.status) || first.report !== null);
    ids.push(reusable ? id : (await sendJson('POST', `${API}/${id}/again`, { factorization })).id);
  }
  location.assign(`/compare?simulations=${ids.join(',')}`);
}
