// A tour of a run's linked pictures. Its sentences take their figures from the run.
import { el } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { count, percent, plural, ratio } from '../shared/format.js';
import { getParam, setParams } from '../shared/url-state.js';

/** @typedef {{title: string, text: string, panels: string[], call: string, act?: () => void}} Stop */

const PAPERS_LEAST_ENTRIES = 300_000;

/**
 * @param {import('./types.js').Report} report
 * @param {import('./linked.js').LinkedView} view
 * @returns {Stop[]}
 */
function stopsOf({ matrix, factorEntries, egraph, etree, partition, options }, { pictures, calls, starved }) {
  if (!egraph || !etree || !partition) return [];
  const { lower, lowerParts } = partition;
  const triangles = lowerParts.triangleEntries.reduce((a, b) => a + b, 0) / lowerParts.entries;
  const waived = lowerParts.entries < PAPERS_LEAST_ENTRIES ? ' (The paper would not cut so small a factor.)' : '';
  const solve = {
    title: 'The partition',
    text: `The solve cuts L at P0, before row ${count(lower[0] + 1)}, and the rest into ${plural(lower.length - 1, 'slice')}. Threads share each rectangle; one does the triangles, ${percent(triangles)} of L. The lanes now show this solve, with a slice lit up.${waived}`,
    panels: ['partition', 'lanes'],
    call: 'solve',
    act: () => pictures.chooseSlice(0, Math.min(1, lower.length - 2)),
  };
  return [
    {
      title: 'The pattern',
      text: `These are the factors of a matrix with ${plural(matrix.rows, 'row')}, in the solver's order. With the fill that elimination adds, they have ${ratio((factorEntries ?? 0) / matrix.entries)} its entries. A row needs the rows in whose columns it has an entry left of the diagonal.`,
      panels: ['pattern'],
      call: 'checked',
    },
    {
      title: 'The EGraph',
      text: `Those needs sort the rows into ${plural(egraph.height, 'level')}. The ${plural(egraph.levelSizes[0], 'row')} of the first, lit up in every picture, need nothing, so the threads can share them.`,
      panels: ['pattern', 'levels', 'lanes'],
      call: 'checked',
      act: () => pictures.chooseLevels(0, { first: 0, last: 0 }),
    },
    {
      title: 'The ETree',
      text: `While pivots are still being chosen, a row must wait for every row that it might need. That makes ${plural(etree.height, 'level')}, with ${plural(etree.levelSizes[0], 'row')} in the first. The lanes now show the factorization with pivoting.`,
      panels: ['pattern', 'levels', 'lanes'],
      call: 'pivoting',
      act: () => pictures.chooseLevels(1, { first: 0, last: 0 }),
    },
    ...(lower.length > 0 && !options.subtreeTasks ? [solve] : []),
    {
      title: 'The lanes',
      text: `Each lane is a real thread. In cluster mode they share a level and meet at a barrier; in pipeline mode each takes the next row, and waits only for those that it needs. Watch the factors fill in, or drag the slider.${starved ? ' These threads had too little of the processor, so they often take turns; Run again may find it free.' : ''}`,
      panels: ['pattern', 'lanes'],
      call: 'checked',
      act: calls.slider.play,
    },
  ];
}

/**
 * Starts the tour if the address asks for it.
 * @param {import('./types.js').Report} report
 * @param {import('./linked.js').LinkedView} view
 */
export async function offerTour(report, view) {
  const stops = stopsOf(report, view);
  let at = Math.floor(Number(getParam('tour'))) - 1;
  if (!stops[at]) return;
  const text = el('p', { role: 'status' });
  const back = el('button', { type: 'button', onclick: guarded(() => go(at - 1)) }, 'Back');
  const next = el('button', { type: 'button', class: 'primary', onclick: guarded(() => go(at + 1)) });
  const leave = el('button', { type: 'button', class: 'quiet', onclick: guarded(() => go(-1)) }, 'Leave');
  const bar = el('aside', { class: 'tour', 'aria-label': 'Tour' }, text, el('div', { class: 'actions' }, leave, back, next));

  /**
   * @param {number} index of a stop; any other ends the tour
   * @returns {Promise<void>}
   */
  async function go(index) {
    at = index;
    const stop = stops[at];
    setParams({ tour: stop ? at + 1 : null });
    for (const panel of view.element.querySelectorAll('[class^="panel-"]')) {
      panel.toggleAttribute('data-toured', Boolean(stop?.panels.some((name) => panel.matches(`.panel-${name}`))));
    }
    if (!stop) return bar.remove();
    text.replaceChildren(el('strong', {}, `${at + 1} of ${stops.length}: ${stop.title}. `), stop.text);
    back.disabled = at === 0;
    next.textContent = at + 1 < stops.length ? 'Next' : 'Done';
    view.element.closest('section')?.scrollIntoView();
    await view.calls.press(stop.call);
    view.clear();
    return at === index ? stop.act?.() : undefined;
  }

  view.element.before(bar);
  next.focus({ preventScroll: true });
  await go(at);
}
