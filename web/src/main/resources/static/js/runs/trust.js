// How far a run's answer can be trusted, and what the solver did to keep it right.
import { el, notice } from '../shared/dom.js';
import { number } from '../shared/format.js';

/** How the warning that rejects x begins; the second is that of release 1.0.0. */
const REJECTION = /^(The answer is wrong|The backward error is still)/;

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
    ...(warnings.some((text) => REJECTION.test(text)) ? [say('bad', 'Do not use x', warnings.join(' ') + offBy)] : warnings.map((text) => say('warning', 'Warning', text))),
  ];
}
