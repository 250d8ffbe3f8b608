// The contest of orderings.
import { chartFigure } from '../shared/chart.js';
import { el, table } from '../shared/dom.js';
import { compact, count, duration, ratio } from '../shared/format.js';
import { color } from '../shared/theme.js';
import { box, introduce } from './parts.js';

/** @type {Record<string, string>} */
const METHODS = {
  amd: 'amd takes the row with the fewest neighbours next',
  amf: 'amf takes the row that adds the least fill',
  dissection: 'dissection cuts the circuit in halves and puts the cut last',
  annealing: 'annealing improves an order by trying small changes',
  natural: 'natural keeps the order of the file',
  given: 'given is the permutation in the options',
};

/**
 * @param {HTMLElement} section
 * @param {import('./types.js').Ordering} ordering
 * @param {import('./types.js').Options} options
 */
export function showContest(section, ordering, { orderByFill: byFill, matching }) {
  const key = byFill ? 'factorEntries' : 'flops';
  const measure = byFill ? 'Entries of L + U' : 'Flops';
  const candidates = [...ordering.candidates].sort((a, b) => a[key] - b[key]);
  const winner = candidates.find((one) => one.name === ordering.chosen);
  const methods = Object.keys(METHODS).filter((method) => candidates.some((one) => one.name.includes(method)));
  const glossary = methods.length ? ` Here, ${methods.map((method) => METHODS[method]).join('; ')}.` : '';
  const purpose =
    candidates.length > 1
      ? 'No one method suits every circuit, so each ordering is counted before anything is factored.'
      : 'This run tried only one ordering.';
  introduce(section, `${purpose} ${ordering.reason ?? ''}${glossary}`);

  const grid = box(section, 'grid two compact');
  chartFigure(grid, {
    title: `${measure} by ordering`,
    caption: 'The shortest bar wins. Counts assume that every pivot stays on the diagonal.',
    type: 'bar',
    horizontal: true,
    size: candidates.length <= 5 ? 'short' : undefined,
    labels: candidates.map((one) => one.name),
    series: [
      {
        label: measure,
        color: 'accent',
        data: candidates.map((one) => one[key]),
        dataset: {
          backgroundColor: (/** @type {{dataIndex: number}} */ bar) =>
            candidates[bar.dataIndex] === winner ? color('accent') : color('muted', 0.45),
        },
      },
    ],
    x: {},
    y: { title: measure, format: compact, min: 0 },
    legend: [{ color: 'accent', label: 'Chosen' }, ...(candidates.length > 1 ? [{ color: 'muted', label: 'Tried' }] : [])],
    csv: () => [
      ['Ordering', 'Entries of L + U', 'Flops', 'Time (s)'],
      ...candidates.map((one) => [one.name, one.factorEntries, one.flops, one.seconds]),
    ],
  });
  const matched = matching ? `The matching took ${duration(ordering.matchingSeconds)}. ` : '';
  const spent = `${matched}Blocks and orderings took ${duration(ordering.orderingSeconds)} by the clock; the table adds up the time of all threads.`;
  box(grid, 'stack').append(
    table(
      'The orderings that were tried',
      [
        { label: 'Ordering', cell: (one) => (one === winner ? el('strong', {}, one.name) : one.name) },
        { label: 'Entries of L + U', cell: (one) => count(one.factorEntries), numeric: true },
        { label: 'Flops', cell: (one) => compact(one.flops), numeric: true },
        { label: 'Against chosen', cell: (one) => ratio(one[key] / (winner?.[key] ?? NaN)), numeric: true },
        { label: 'Time', cell: (one) => duration(one.seconds), numeric: true },
      ],
      candidates,
    ),
    el('p', { class: 'muted' }, spent),
  );
}
