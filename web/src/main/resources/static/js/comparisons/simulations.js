// Two to eight simulations against the first.
import { followJob } from '../jobs/progress.js';
import { ERROR_AXIS, overlaid } from '../shared/chart-config.js';
import { chartFigure } from '../shared/chart.js';
import { el, find, notice, table } from '../shared/dom.js';
import { messageOf } from '../shared/feedback.js';
import { count, duration, pace, plural, scientific } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { seriesColor } from '../shared/theme.js';
import { getParam, setParams } from '../shared/url-state.js';
import { API, capital, logPoints, quantity, shortScientific, statusOf, titled, tracePoints, unitOf, wholeNumbers } from '../simulations/common.js';
import { comparedIds, offerRenameAndDelete, offerSave, savedId } from './saved.js';

/** @typedef {import('../simulations/types.js').Simulation} Simulation */
/** @typedef {import('../simulations/types.js').Report} Report */
/** @typedef {import('../simulations/types.js').Signal} Signal */
/** @typedef {Simulation & {label: string, color: string, difference: number | null}} Entry */

const MOST_COMPARED = 8;
const SIGNALS_OFFERED = 50;
const notices = find('#notices', HTMLElement);

/** @type {(entries: Simulation[], key: (entry: Simulation) => unknown) => number} */
const kinds = (entries, key) => new Set(entries.map(key)).size;

/**
 * Where only the factorization tells them apart, it gives each its name and its usual colour.
 * @param {Simulation[]} simulations
 * @returns {Promise<Entry[]>}
 */
function describe(simulations) {
  const [baseline] = simulations;
  const byFactorization =
    kinds(simulations, (one) => one.netlist.sha256) === 1 &&
    kinds(simulations, (one) => one.options.factorization) === simulations.length;
  return Promise.all(
    simulations.map(async (one, k) => {
      const comparable = k > 0 && one.report && baseline.report;
      const gaps = comparable ? Object.values(await getJson(`${API}/${one.id}/difference?baseline=${baseline.id}`)) : [];
      return {
        ...one,
        label: byFactorization ? capital(one.options.factorization) : `${one.id}: ${one.name.slice(0, 30)}`,
        color: byFactorization ? one.options.factorization : seriesColor(k),
        difference: gaps.some((gap) => gap !== null) ? Math.max(...gaps) : null,
      };
    }),
  );
}

/** @param {Entry[]} entries */
function showNotices(entries) {
  if (kinds(entries, (one) => one.netlist.sha256) > 1) {
    notices.append(notice('warning', 'These are not all the same netlist, so their figures differ for that reason too.'));
  }
  if (kinds(entries.filter((one) => one.report), (one) => JSON.stringify(one.report?.machine)) > 1) {
    notices.append(notice('warning', 'These ran on different machines, heaps or releases, so their times cannot be compared fairly.'));
  }
  for (const { label, error, report } of entries) {
    const text = error ?? (report && [...report.warnings, ...(report.standIns ?? [])].join(' '));
    if (text) notices.append(notice(error ? 'bad' : 'warning', el('strong', {}, `${label}: `), text));
  }
}

/** @param {Entry[]} entries */
function showFigures(entries) {
  const [baseline] = entries;
  /** @type {(read: (report: Report) => string) => (entry: Entry) => string} */
  const reported = (read) => (entry) => (entry.report ? read(entry.report) : '–');
  /** @type {(phase: keyof Report['times']) => (entry: Entry) => string} */
  const time = (phase) => (entry) => {
    const [own, base] = [entry.report?.times[phase], baseline.report?.times[phase]];
    return duration(own) + (own && base && entry !== baseline ? ` (${pace(own / base)})` : '');
  };
  /** @type {[string, (entry: Entry) => Node | string][]} */
  const rows = [
    ['Simulation', (entry) => el('a', { href: `/simulations/${entry.id}` }, entry.name)],
    ['Status', statusOf],
    ['Options', ({ options }) => `${options.factorization}, ${options.method}, ${options.fixedStep === false ? 'error control' : 'fixed step'}, ${options.threads ? plural(options.threads, 'thread') : 'automatic threads'}`],
    ['Nodes / matrix rows', reported((report) => `${count(report.circuit.nodes)} / ${count(report.matrix.rows)}`)],
    ['Iterations for the operating point', reported((report) => count(report.newton.operatingPointIterations))],
    ['Iterations in all', reported((report) => count(report.newton.iterations))],
    ['Iterations that re-pivoted', reported((report) => count(report.newton.repivots))],
    ['Rows computed again', reported((report) => count(report.newton.rowsRecomputed))],
    ['Time factoring', time('factor')],
    ['Time solving', time('solve')],
    ['Total time', time('total')],
    ['Worst backward error', reported((report) => scientific(report.backwardError))],
    ['Largest difference in voltage', (entry) => (entry === baseline ? 'Baseline' : quantity(entry.difference, 'V', 2))],
  ];
  const columns = entries.map((entry) => ({
    label: entry.label,
    numeric: true,
    cell: (/** @type {typeof rows[number]} */ row) => row[1](entry),
  }));
  const host = find('#figures', HTMLElement);
  host.hidden = false;
  host.append(
    table('Figures of each simulation', [{ label: 'Figure', cell: (row) => row[0] }, ...columns], rows),
    el('p', { class: 'muted' }, 'Each time is of one run after a short warm-up, so its noise is not measured. Run one again and compare the two to see how much there is.'),
  );
}

/**
 * @param {HTMLElement} host
 * @param {Entry[]} entries
 */
async function showCharts(host, entries) {
  chartFigure(host, {
    title: 'Time factoring',
    caption: 'The sum over all iterations. Checking the pivots should cost little more than trusting them.',
    type: 'bar',
    horizontal: true,
    labels: entries.map((entry) => entry.label),
    series: [{ label: 'Time factoring', color: entries.map((entry) => entry.color), data: entries.map((entry) => entry.report?.times.factor ?? null) }],
    y: { format: duration },
  });
  const spans = await Promise.all(entries.map((entry) => getJson(`${API}/${entry.id}/convergence`)));
  if (spans.every((list) => list.length === 0)) return;
  /** @param {'largestChange' | 'backwardError'} key */
  const series = (key) => entries.map(({ label, color }, k) => ({ label, color, dataset: overlaid(k), data: logPoints(spans[k], key) }));
  const x = { title: 'Iteration', format: wholeNumbers };
  chartFigure(host, {
    title: 'Backward error at the operating point',
    caption: 'At 1e-16, where smaller errors are drawn too, a solve is as good as rounding allows. A line far above the others kept a bad pivot.',
    type: 'line',
    series: series('backwardError'),
    x,
    y: { ...ERROR_AXIS, format: shortScientific },
    zoom: true,
  });
  chartFigure(host, {
    title: 'Convergence to the operating point',
    caption: 'The most that any voltage moved. Lines that coincide took the same path.',
    type: 'line',
    series: series('largestChange'),
    x,
    y: { log: true, format: (value) => quantity(value, 'V', 3) },
    zoom: true,
  });
}

/**
 * @param {HTMLElement} host
 * @param {Entry[]} entries
 */
async function showWaveform(host, entries) {
  /** @type {Signal[][]} */
  const signals = await Promise.all(
    entries.map(async (entry) => (await getJson(`${API}/${entry.id}/signals?size=${SIGNALS_OFFERED}`)).items.filter((/** @type {Signal} */ signal) => signal.hasWaveform)),
  );
  const names = [...new Set(signals.flat().map((signal) => signal.name))];
  if (names.length === 0) return;
  const options = names.map((name) => el('option', { selected: name === getParam('signal') }, name));
  const select = el('select', { 'aria-label': 'Signal' }, options);
  const chart = chartFigure(host, {
    title: titled('One signal in each', entries.some((entry) => entry.report?.standIns?.length)),
    caption: 'Lines that coincide gave the same waveform.',
    type: 'line',
    series: [],
    x: { title: 'Time', format: (value) => quantity(value, 's') },
    actions: [select],
    zoom: true,
  });
  const plot = async () => {
    const name = select.value;
    const loading = entries.map(async ({ id, label, color }, k) => {
      const signal = signals[k].find((candidate) => candidate.name === name);
      const data = signal ? tracePoints((await getJson(`${API}/${id}/waveforms?signals=${signal.index}`))[0]) : [];
      return { label, color, dataset: overlaid(k), data };
    });
    const series = await Promise.all(loading);
    if (name === select.value) chart.update({ series, y: { format: (value) => quantity(value, unitOf({ name })) } });
  };
  select.addEventListener('change', () => {
    setParams({ signal: select.value });
    plot().catch(showProblem);
  });
  await plot();
}

/** @param {unknown} error */
function showProblem(error) {
  notices.append(notice('bad', messageOf(error), ' ', el('a', { href: '/simulations' }, 'Back to the simulations')));
}

async function show() {
  const ids = [...new Set((await comparedIds('simulation', notices)).match(/\d+/g))];
  find('#change-simulations', HTMLAnchorElement).search = `selected=${ids}`;
  if (ids.length < 2 || ids.length > MOST_COMPARED) throw new Error('A comparison needs two to eight simulations.');
  const simulations = [];
  for (const id of ids) simulations.push(await followJob(notices, { url: `${API}/${id}`, cancelUrl: `${API}/${id}/cancel` }));
  if (!savedId) offerSave('simulation', ids.map(Number), simulations[0].name);
  const entries = await describe(simulations);
  showNotices(entries);
  showFigures(entries);
  const finished = entries.filter((entry) => entry.report);
  if (finished.length === 0) return;
  find('#charts', HTMLElement).hidden = false;
  const host = find('#charts .grid', HTMLElement);
  await showCharts(host, finished);
  await showWaveform(host, finished);
}

if (savedId) offerRenameAndDelete();
await show().catch(showProblem);
