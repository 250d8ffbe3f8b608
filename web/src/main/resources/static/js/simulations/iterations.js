// The table of Newton iterations, from which any matrix opens in the explorer.
import { followJob } from '../jobs/progress.js';
import { el, find, quietButton, table } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { count, duration, plural, scientific } from '../shared/format.js';
import { sendJson } from '../shared/http.js';
import { pagedList } from '../shared/paged-list.js';
import { getParam, setParams } from '../shared/url-state.js';
import { describeStage, quantity } from './common.js';

/** @typedef {import('./types.js').Span} Span */

/**
 * Makes the matrix of an iteration, and goes to its page.
 * @param {string} url the simulation's
 * @param {number} number
 * @param {HTMLElement} progress
 */
export async function openMatrix(url, number, progress) {
  const request = `${url}/iterations/${number}/matrix`;
  await sendJson('POST', request);
  const replay = await followJob(progress, { url: request, cancelUrl: `${request}/cancel` });
  if (replay.status === 'failed') throw new Error(replay.error);
  if (replay.status === 'done') location.assign(`/matrices/${replay.matrixId}`);
}

/**
 * @param {string} url the simulation's
 * @param {number} iterations how many it had
 */
export function showIterations(url, iterations) {
  const open = guarded((/** @type {number} */ number) => openMatrix(url, number, find('#replay', HTMLElement)));

  /** @param {Span} span */
  const repivot = (span) =>
    span.repivots ? el('span', { class: 'badge warning' }, `${plural(span.rowsRecomputed, 'row')} again`) : 'No';

  /** @param {Span[]} spans */
  const render = (spans) => {
    if (spans.length === 0) return el('p', { class: 'empty' }, 'No iteration re-pivoted.');
    return table(
      'Newton iterations',
      [
        { label: 'Iteration', numeric: true, cell: (span) => count(span.number) },
        { label: 'Stage', cell: describeStage },
        { label: 'Largest change', numeric: true, cell: (span) => quantity(span.largestChange, 'V', 3) },
        { label: 'Factorization', numeric: true, cell: (span) => duration(span.factorSeconds) },
        { label: 'Solve', numeric: true, cell: (span) => duration(span.solveSeconds) },
        { label: 'Backward error', numeric: true, cell: (span) => scientific(span.backwardError) },
        { label: 'Re-pivot', cell: repivot },
        { label: 'Matrix', cell: ({ number }) => quietButton('Open', () => open(number), `Open the matrix of iteration ${number}`) },
      ],
      spans,
    );
  };

  const filter = find('#only-repivots', HTMLInputElement);
  filter.checked = getParam('repivots') !== null;
  const list = pagedList(find('#iteration-list', HTMLElement), {
    name: 'iterations',
    key: 'iterations-page',
    size: 10,
    url: () => `${url}/iterations?repivoted=${filter.checked}`,
    render,
  });
  filter.addEventListener('change', () => {
    setParams({ repivots: filter.checked ? 'only' : null });
    list.restart();
  });
  const wanted = find('#iteration-number', HTMLInputElement);
  wanted.max = String(iterations);
  find('#open-iteration', HTMLFormElement).addEventListener('submit', (event) => {
    event.preventDefault();
    open(Number(wanted.value));
  });
  find('#iterations', HTMLElement).hidden = iterations === 0;
  return list.reload();
}
