// Newton's iterations as charts: how they converged, and what the solver did in each.
import { switcher } from '../runs/parts.js';
import { ERROR_AXIS } from '../shared/chart-config.js';
import { chartFigure } from '../shared/chart.js';
import { find } from '../shared/dom.js';
import { count, duration } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';
import { STAGES, logPoints, quantity, shortScientific, wholeNumbers } from './common.js';

/** @typedef {import('./types.js').Span} Span */
/** @typedef {import('../shared/chart-config.js').ChartSpec} ChartSpec */

/** The share of a chart's width that the name of a stage takes. */
const LABEL_SHARE = 0.25;

/**
 * @param {Span[]} spans
 * @param {string} factorization
 * @returns {ChartSpec[]}
 */
function chartsOf(spans, factorization) {
  const joined = spans[0].count > 1 ? ` Each point stands for ${count(spans[0].count)} iterations.` : '';
  const x = { title: 'Iteration', format: wholeNumbers, min: spans[0].number - 0.5, max: spans[spans.length - 1].number + 0.5 };
  const markers = spans
    .filter((span, k) => k > 0 && span.stage !== spans[k - 1].stage)
    .map((span, k, starts) => {
      const room = (starts[k + 1]?.number ?? Infinity) - span.number;
      return { x: span.number, label: room > LABEL_SHARE * (x.max - x.min) ? STAGES[span.stage] : '' };
    });
  const shared = { x, markers, zoom: true, size: /** @type {const} */ ('short') };
  const labelled = { ...shared, x: { title: 'Iteration' }, labels: spans.map((span) => span.number), markers: [] };
  return [
    {
      ...shared,
      title: 'Convergence',
      caption: `The most that any voltage moved${spans.some((span) => span.stage === 'ac-sweep') ? ', or in .ac the largest one' : ''}. Close to a solution, each step about squares the error; a jump after that starts the next search.${joined}`,
      type: 'line',
      series: [{ label: 'Largest change', color: 'accent', data: logPoints(spans, 'largestChange') }],
      y: { title: 'Largest change', log: true, format: (value) => quantity(value, 'V', 3) },
    },
    {
      ...labelled,
      title: 'Solver time',
      caption: `The first iterations pivot and build the schedule; later ones reuse both where they may.${joined}`,
      type: 'bar',
      stacked: true,
      series: [
        { label: 'Factorization', color: factorization, data: spans.map((span) => span.factorSeconds) },
        { label: 'Solve', color: 'solve', data: spans.map((span) => span.solveSeconds) },
      ],
      y: { title: 'Time an iteration', format: duration },
    },
    {
      ...shared,
      title: 'Backward error',
      caption: `At 1e-16, where smaller errors are drawn too, a solve is as good as rounding allows. A bad pivot that is kept shows as a rise by several powers of ten.${joined}`,
      type: 'line',
      series: [{ label: 'Backward error', color: factorization, data: logPoints(spans, 'backwardError') }],
      y: { ...ERROR_AXIS, format: shortScientific },
    },
    {
      ...labelled,
      title: 'Rows computed again',
      caption: spans.some((span) => span.repivots > 0)
        ? `A bar is a re-pivot: the rows that depend on the pivot that changed. All others were kept.${joined}`
        : 'A re-pivot would show as a bar. None happened in these iterations.',
      type: 'bar',
      series: [{ label: 'Rows computed again', color: 'repivot', data: spans.map((span) => span.rowsRecomputed) }],
      y: { title: 'Rows', format: wholeNumbers, min: 0 },
    },
  ];
}

/**
 * @param {string} url the simulation's
 * @param {string} factorization
 */
export async function showConvergence(url, factorization) {
  const parts = [
    { key: 'op', label: 'Operating point', spans: await getJson(`${url}/convergence`) },
    { key: 'transient', label: 'Transient', spans: await getJson(`${url}/convergence?transient=true`) },
    { key: 'sweeps', label: 'Sweeps', spans: await getJson(`${url}/convergence?sweeps=true`) },
  ].filter((part) => part.spans.length > 0);
  if (parts.length === 0) return;
  find('#convergence', HTMLElement).hidden = false;
  const host = find('#convergence-charts', HTMLElement);
  const figures = chartsOf(parts[0].spans, factorization).map((spec) => chartFigure(host, spec));
  const choice = switcher('Part of the simulation', parts, getParam('newton'), (key, byUser) => {
    if (byUser) setParams({ newton: key });
    const spans = parts.find((part) => part.key === key)?.spans;
    chartsOf(spans, factorization).forEach((spec, k) => figures[k].update(spec));
  });
  if (parts.length > 1) find('#convergence-choice', HTMLElement).append(choice);
}
