// The results of .ac as a Bode plot, and those of .dc as curves.
import { chartFigure } from '../shared/chart.js';
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { getJson } from '../shared/http.js';
import { seriesColor } from '../shared/theme.js';
import { quantity, sweptUnit, titled, unitOf } from './common.js';
import { openMatrix } from './iterations.js';

/** @typedef {import('./types.js').Signal} Signal */
/** @typedef {import('./types.js').Sweep} Sweep */
/** @typedef {Required<import('./types.js').Trace>} Trace */
/** @typedef {{name: string, indexes: number[], output: boolean}} Choice a signal; in .ac its magnitude and its phase */
/** @typedef {{sweep: Sweep, host: HTMLElement, load: (indexes: number[]) => Promise<Trace[]>, standIns: boolean}} View */
/** @typedef {(names: string[], traces: Trace[]) => void} Plot */

/** There are as many colours. */
const MOST_PLOTTED = 8;
const FIRST_PLOTTED = 4;
const OFFERED = 24;
const LISTED = 100;

/**
 * @param {Sweep} sweep
 * @param {Signal[]} signals
 * @returns {Choice[]}
 */
function choicesOf(sweep, signals) {
  const kept = signals.filter((signal) => signal.hasWaveform && signal.name.includes('('));
  if (sweep.analysis === 'dc') return kept.map(({ name, index, output }) => ({ name, indexes: [index], output }));
  const whole = (/** @type {Signal} */ { name }) => name[0] + name.slice(name.indexOf('('));
  return [...new Set(kept.map(whole))]
    .map((name) => {
      const parts = kept.filter((signal) => whole(signal) === name);
      const indexes = ['m(', 'p('].flatMap((part) => parts.filter((signal) => signal.name.startsWith(part, 1)).map((signal) => signal.index));
      return { name, indexes, output: parts.some((signal) => signal.output) };
    })
    .filter((choice) => choice.indexes.length === 2);
}

/** @param {number[]} degrees without the jumps of a whole turn */
function unwrapped(degrees) {
  let last = degrees[0];
  return degrees.map((value) => (last = value + 360 * Math.round((last - value) / 360)));
}

/**
 * @param {View} view
 * @param {(iteration: number, progress: HTMLElement) => unknown} open
 * @returns {Plot}
 */
function bodePlot({ sweep, host, standIns }, open) {
  const frequency = el('select', { 'aria-label': 'Frequency' });
  const progress = el('div', { class: 'replay' });
  const charts = [
    { title: 'Magnitude', caption: 'Of each small signal, in decibels above 1 V or 1 A. One that is 0 is not drawn.', unit: ' dB' },
    { title: 'Phase', caption: 'Each frequency is one complex factorization. Click a point to choose its matrix below.', unit: '°' },
  ].map(({ title, caption, unit }) =>
    chartFigure(host, { title: titled(title, standIns), caption, type: 'line', series: [], y: { format: (value) => `${Number(value.toPrecision(4))}${unit}` }, zoom: true }),
  );
  const button = el('button', { type: 'button', onclick: () => open(sweep.firstIteration + Number(frequency.value), progress) }, 'Open its matrix');
  host.append(el('div', { class: 'row' }, 'At', frequency, button), progress);
  return (names, traces) => {
    const times = traces[0]?.times ?? [];
    if (frequency.length === 0) frequency.append(...times.map((hertz, k) => el('option', { value: traces[0].points[k] }, quantity(hertz, 'Hz'))));
    const positive = times.filter((hertz) => hertz > 0);
    const x = { title: 'Frequency', log: true, format: (/** @type {number} */ value) => quantity(value, 'Hz'), min: positive[0], max: positive.at(-1) };
    charts.forEach((chart, part) => {
      const series = names.map((label, k) => {
        const trace = traces[2 * k + part];
        const silent = traces[2 * k].values.every((value) => value === 0);
        const values = part === 0 ? trace.values.map((value) => 20 * Math.log10(value)) : unwrapped(trace.values);
        return { label, color: seriesColor(k), data: trace.times.map((hertz, at) => ({ x: hertz, y: hertz > 0 && !silent && Number.isFinite(values[at]) ? values[at] : null })) };
      });
      /** @type {(index: number, k: number) => void} */
      const onSelect = (index, k) => {
        const point = traces[2 * k + part].points[index];
        frequency.selectedIndex = [...frequency.options].findIndex((option) => Number(option.value) >= point);
      };
      chart.update({ series, x, onSelect, legend: series.length === 1 ? series : undefined });
    });
  };
}

/**
 * A nested sweep has a curve for each value of its second variable, which is stored as its first signal.
 * @param {View} view
 * @returns {Promise<Plot>}
 */
async function curves({ sweep, host, load, standIns }) {
  const [inner, outer] = sweep.variables;
  const levels = outer ? [...new Set((await load([0]))[0].values)] : [0];
  const length = Math.round(sweep.points / levels.length);
  const range = outer && ` One curve for each ${outer}, from ${[levels[0], levels[levels.length - 1]].map((level) => quantity(level, sweptUnit(outer))).join(' to ')}.`;
  const charts = ['V', 'A'].map((unit) => ({
    unit,
    chart: chartFigure(host, {
      title: titled(unit === 'V' ? 'Voltages' : 'Currents', standIns),
      caption: `Each point is an operating point that starts from the one before.${range ?? ''}`,
      type: 'line',
      series: [],
      y: { format: (value) => quantity(value, unit) },
      zoom: true,
    }),
  }));
  return (names, traces) => {
    for (const { unit, chart } of charts) {
      const series = traces
        .map(({ times, values, points }, k) => ({
          label: names[k],
          color: seriesColor(k),
          // A gap parts one curve from the next.
          data: times.flatMap((x, at) => [...(at > 0 && Math.floor(points[at] / length) > Math.floor(points[at - 1] / length) ? [{ x, y: null }] : []), { x, y: values[at] }]),
        }))
        .filter((line) => unitOf({ name: line.label }) === unit);
      const all = traces[0]?.times ?? [];
      const x = { title: inner, format: (/** @type {number} */ value) => quantity(value, sweptUnit(inner)), min: Math.min(...all), max: Math.max(...all) };
      chart.element.hidden = series.length === 0;
      if (series.length > 0) chart.update({ series, x, legend: series.length === 1 ? series : undefined });
    }
  };
}

/**
 * @param {string} url the simulation's
 * @param {Sweep} sweep
 * @param {number} number from 1
 * @param {boolean} standIns
 */
async function showSweep(url, sweep, number, standIns) {
  const title = sweep.analysis === 'ac' ? 'Frequency response' : `DC sweep of ${sweep.variables.join(' and ')}`;
  const search = el('input', { type: 'search', 'aria-label': `Find a node in: ${title}`, placeholder: 'Find a node' });
  const download = el('a', { class: 'button', href: `${url}/outputs?sweep=${number}`, download: '' }, 'Download the outputs');
  const ticks = el('div', { class: 'row sweep-signals' });
  const host = el('section', { class: 'card', id: `sweep-${number}` }, el('header', {}, el('h2', {}, title), el('div', { class: 'actions' }, search, download)), ticks);
  find('#sweeps', HTMLElement).append(host);

  /** @type {View} */
  const view = { sweep, host, standIns, load: async (indexes) => (indexes.length ? getJson(`${url}/waveforms?sweep=${number}&signals=${indexes}`) : []) };
  const list = async () => choicesOf(sweep, (await getJson(`${url}/signals?sweep=${number}&size=${LISTED}&q=${encodeURIComponent(search.value)}`)).items);
  const first = await list();
  const plotted = new Map(first.filter((choice) => choice.output).slice(0, FIRST_PLOTTED).map((choice) => [choice.name, choice.indexes]));
  const plot = sweep.analysis === 'ac' ? bodePlot(view, guarded((iteration, progress) => openMatrix(url, iteration, progress))) : await curves(view);
  let latest = 0;
  const draw = async () => {
    const request = ++latest;
    const traces = await view.load([...plotted.values()].flat());
    if (request === latest) plot([...plotted.keys()], traces);
  };

  /** @param {Choice} choice */
  const tick = ({ name, indexes }) => {
    const box = el('input', { type: 'checkbox', checked: plotted.has(name) });
    const toggle = () => {
      if (!plotted.delete(name)) {
        box.checked = plotted.size < MOST_PLOTTED;
        if (!box.checked) throw new Error(`A chart shows at most ${MOST_PLOTTED} signals. Untick one first.`);
        plotted.set(name, indexes);
      }
      return draw();
    };
    box.addEventListener('change', guarded(toggle));
    return el('label', { class: 'check mono' }, box, name);
  };
  /** @param {Choice[]} choices */
  const offer = (choices) => {
    const hint = choices.length === 0 ? 'No signal has such a name.' : choices.length > OFFERED && 'Find others by name.';
    ticks.replaceChildren(...choices.slice(0, OFFERED).map(tick), el('span', { class: 'muted' }, hint));
  };
  const narrow = async () => {
    const wanted = search.value;
    const choices = await list();
    if (wanted === search.value) offer(choices);
  };
  search.addEventListener('input', guarded(narrow));
  offer(first);
  await draw();
}

/**
 * @param {string} url the simulation's
 * @param {import('./types.js').Report} report
 */
export function showSweeps(url, { sweeps, standIns }) {
  return Promise.all((sweeps ?? []).map((sweep, k) => sweep.firstIteration > 0 && showSweep(url, sweep, k + 1, Boolean(standIns?.length))));
}
