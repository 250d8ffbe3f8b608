// An exercise on paper, with room for the answer.
import { blank } from '../lessons/printing.js';
import { el } from '../shared/dom.js';
import { allPending, costTable, graphPicture, neededEdges, patternPicture, stoppedStates, treeEdges, upTo } from './pictures.js';

/** @typedef {import('./types.js').Task} Task */

/** @param {Task} task */
function picturesAndBlanks(task) {
  /** @param {HTMLElement[]} lines */
  const blanks = (...lines) => el('p', { class: 'blanks beside' }, lines);
  const graph = graphPicture();
  switch (task.kind) {
    case 'lanes':
      graph.draw('EGraph', neededEdges(task.workload), allPending(task));
      return [graph.root, costTable(task), ...upTo(task.workload.threads).map((thread) => blanks(blank(`Thread ${thread}:`, true))), blanks(blank('Cycles:'))];
    case 'restart':
      graph.draw('ETree', treeEdges(task.stopped.parents), stoppedStates(task));
      return [graph.root, blanks(blank('Rows:', true))];
    case 'levels':
    case 'etree':
      return [patternPicture(task).root, blanks(...upTo(task.size).map((row) => blank(`${task.kind === 'etree' ? 'Parent' : 'Level'} of ${row + 1}:`)))];
    case 'cuts':
      return [patternPicture(task).root, blanks(...upTo(task.slices + 1).map((k) => blank(`P${k} =`)))];
    default:
      return [patternPicture(task).root];
  }
}

/**
 * @param {Task} task
 * @param {number} index
 */
export function printedExercise(task, index) {
  const heading = el('h2', {}, `${index + 1}. ${task.title}`);
  return el('section', { class: 'together' }, heading, el('p', {}, task.text), el('div', { class: 'pictures' }, picturesAndBlanks(task)));
}
