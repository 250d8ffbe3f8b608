// How far a run's answer can be trusted, and what the solver did to keep it right.
import { el, notice } from '../shared/dom.js';
import { number } from '../shared/format.js';

/** The backward error past which a report's first warning says that x is wrong. */
const POOR_BACKWARD_ERROR = 1e-10;

/** @param {import('./types.js').Report} report */
export function isWrong({ backwardError }) {
  return (backwardError ?? 0) > POOR_BACKWARD_ERROR;
}

/**
 * @param {import('./types.js').Report} report
 * @param {string} [subject] names the run among others
 */
export function trustNotices(report, subject = '') {
  const { accuracy, recovery, warnings } = report;
  const error = accuracy?.solutionError ?? null;
  const offBy = error === null ? '' : ` x should be all ones, and is off by up to ${number(error)}.`;
  /** @type {(kind: 'good' | 'warning' | 'bad', heading: string, text: string) => HTMLElement} */
  const say = (kind, heading, text) => notice(kind, el('strong', {}, subject ? `${subject}: ${heading.toLowerCase()}. ` : `${heading}. `), text);
  return [
    ...(recovery ? [say('good', 'Recovered', recovery.summary + offBy)] : []),
    ...(isWrong(report) ? [say('bad', 'Do not use x', warnings.join(' ') + offBy)] : warnings.map((text) => say('warning', 'Warning', text))),
  ];
}
