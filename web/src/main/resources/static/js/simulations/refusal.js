// Why a netlist was refused: each obstacle with a link to its line, and what can still be done.
import { el, notice } from '../shared/dom.js';
import { guarded, messageOf } from '../shared/feedback.js';
import { plural } from '../shared/format.js';
import { ProblemError } from '../shared/http.js';

/** @typedef {{file: string, line: number, inMainFile: boolean, message: string}} Obstacle */

/**
 * @typedef {object} Remedies
 * @property {((line: number) => unknown) | null} showLine null where the text cannot be shown
 * @property {() => unknown} openMatrix
 * @property {() => unknown} runStandIns
 */

/**
 * @param {unknown} error
 * @returns {Obstacle[]}
 */
export function obstaclesOf(error) {
  return (error instanceof ProblemError && error.details.obstacles) || [];
}

/**
 * @param {Obstacle} obstacle
 * @param {Remedies['showLine']} showLine
 */
function describe({ file, line, inMainFile, message }, showLine) {
  const place = `${file}, line ${line}: `;
  if (!inMainFile || !showLine || !message.startsWith(place)) return el('li', {}, message);
  const link = el('a', { href: '#netlist' }, `Line ${line}`);
  link.addEventListener('click', (event) => {
    event.preventDefault();
    guarded(() => showLine(line))();
  });
  return el('li', {}, link, `: ${message.slice(place.length)}`);
}

/**
 * @param {unknown} error
 * @param {Remedies} remedies
 */
export function refusalNotice(error, { showLine, openMatrix, runStandIns }) {
  const obstacles = obstaclesOf(error);
  if (!(error instanceof ProblemError) || obstacles.length === 0) return notice('bad', messageOf(error));
  const offer = error.details.hasMatrix && [
    el('p', {}, 'With stand-ins for what is lacking there is still a matrix. Its pattern is the circuit’s own, and its values are only plausible.'),
    el(
      'div',
      { class: 'actions' },
      el('button', { type: 'button', class: 'primary', onclick: openMatrix }, 'Open its matrix'),
      el('button', { type: 'button', onclick: runStandIns }, 'Run Newton’s method on the stand-ins'),
    ),
  ];
  return notice(
    'bad',
    el('strong', {}, `This netlist cannot be simulated: ${plural(obstacles.length, 'obstacle')}`),
    el('ul', { class: 'obstacles', tabindex: 0 }, obstacles.map((obstacle) => describe(obstacle, showLine))),
    offer,
  );
}
