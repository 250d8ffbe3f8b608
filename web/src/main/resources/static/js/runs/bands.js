// The two bands above a trace's lanes: the mode or the factor and slice, and below it the level or the part.
import { count } from '../shared/format.js';
import { FACTORS, MODES, PARTS } from './spans.js';

/** @typedef {import('./types.js').Span} Span */
/** @typedef {import('./types.js').Task} Task */
/** @typedef {{color: string, labels: string[]}} Look the labels are tried in turn, until one fits */

/**
 * @typedef {object} Segment from the start of a stage's first task to that of the next stage
 * @property {number} startNanos
 * @property {number} endNanos
 * @property {Span[]} spans the first span of each of its tasks
 */

/**
 * @typedef {object} Band
 * @property {string} name
 * @property {Segment[]} segments
 * @property {(segment: Segment) => Look} lookOf
 */

/** @type {Record<string, string>} */
const COLORS = { cluster: 'cluster', pipeline: 'pipeline', 'sparse-block': 'sparse-block', rectangle: 'rectangle', triangle: 'triangle' };

/** @param {string} text */
const capital = (text) => text[0].toUpperCase() + text.slice(1);

/** @param {Span} span one that has a task */
const taskOf = (span) => /** @type {Task} */ (span.task);

/** @param {Span} span */
function modeLook(span) {
  const { mode } = taskOf(span);
  if (span.phase === 'tail') return { color: 'repivot', labels: [`Tail with pivoting: ${MODES[mode]}`, 'Tail'] };
  return { color: COLORS[mode] ?? 'muted', labels: [capital(MODES[mode]), capital(mode === 'sequential' ? 'alone' : mode)] };
}

/**
 * @param {Span} span
 * @param {string} noun
 */
function levelLook(span, noun) {
  const { level, part } = taskOf(span);
  if (part === 'subtrees') return { color: 'muted', labels: ['Subtrees'] };
  return { color: 'muted', labels: level === undefined ? ['In the order of the rows'] : [`${capital(noun)} ${count(level + 1)}`, count(level + 1)] };
}

/** @param {Span} span */
function sliceLook(span) {
  const { factor, slice, part } = taskOf(span);
  if (!factor) return { color: 'solve', labels: part === 'off-block' ? ['F'] : ['L and U, block by block', 'L, U'] };
  const name = FACTORS[factor];
  const labels = slice === undefined ? [`${name}: ${PARTS[part] ?? 'top'}`, name] : [`${name}: slice ${slice + 1}`, `${name}${slice + 1}`];
  return { color: 'solve', labels };
}

/** @param {Span} span */
function partLook(span) {
  const { part, level } = taskOf(span);
  const name = capital(PARTS[part] ?? 'rows in turn');
  if (level !== undefined) return { ...levelLook(span, 'level'), color: COLORS[part] };
  const labels = { 'sparse-block': ['The rest in turn', 'Rest'], rectangle: [name, 'Rect.', '▭'], triangle: [name, 'Tri.', '◺'] }[part];
  return { color: COLORS[part] ?? 'muted', labels: labels ?? [name] };
}

/**
 * @param {Span[]} starts
 * @param {number} end
 * @param {(a: Span, b: Span) => boolean} alike
 */
function segmentsOf(starts, end, alike) {
  /** @type {Segment[]} */
  const segments = [];
  for (const span of starts) {
    const last = segments.at(-1);
    if (last && alike(last.spans[0], span)) {
      last.spans.push(span);
      continue;
    }
    if (last) last.endNanos = span.startNanos;
    segments.push({ startNanos: span.startNanos, endNanos: end, spans: [span] });
  }
  return segments;
}

/**
 * None for a trace whose spans have no tasks.
 * @param {Span[]} spans by thread and then by time
 * @param {string} noun for a level
 * @returns {Band[]}
 */
export function bandsOf(spans, noun) {
  const resumes = (/** @type {number} */ k) => spans[k - 1]?.activity === 'dependency-wait' && !spans[k - 1].merged && !spans[k].merged;
  const starts = spans.filter((span, k) => span.task && (span.merged || span.activity === 'work') && !resumes(k));
  if (starts.length === 0) return [];
  starts.sort((a, b) => a.startNanos - b.startNanos);
  const end = spans.reduce((latest, span) => (span.task && span.activity === 'work' ? Math.max(latest, span.endNanos) : latest), 0);
  /** @type {(name: string, fields: (keyof Task)[], look: (span: Span) => Look) => Band} */
  const band = (name, fields, look) => ({
    name,
    segments: segmentsOf(starts, end, (a, b) => a.phase === b.phase && fields.every((field) => taskOf(a)[field] === taskOf(b)[field])),
    lookOf: (segment) => look(segment.spans[0]),
  });
  return starts[0].phase === 'solve'
    ? [band('Factor', ['factor', 'slice'], sliceLook), band('Part', ['factor', 'slice', 'part', 'level'], partLook)]
    : [band('Mode', ['mode'], modeLook), band('Level', ['mode', 'level'], (span) => levelLook(span, noun))];
}
