// A simulation's voltages and currents: the table, and the waveforms that are ticked in it.
import { chartFigure } from '../shared/chart.js';
import { el, find, table } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { getJson } from '../shared/http.js';
import { bindSearch, pagedList } from '../shared/paged-list.js';
import { seriesColor } from '../shared/theme.js';
import { getParam, setParams } from '../shared/url-state.js';
import { quantity, titled, tracePoints, unitOf } from './common.js';

/** @typedef {import('./types.js').Signal} Signal */
/** @typedef {import('./types.js').Trace} Trace */

/** There are as many colours. */
const MOST_PLOTTED = 8;
const FIRST_PLOTTED = 6;
const ROWS_IN_A_COLUMN = 6;
const COLUMNS = 3;

/** Anything smaller is the rounding of a zero. */
const LEAST_SHOWN = 1e-18;

/** @param {Signal} signal */
function operatingPoint(signal) {
  const value = signal.operatingPoint ?? 0;
  return quantity(Math.abs(value) < LEAST_SHOWN ? 0 : value, unitOf(signal), 6);
}

/**
 * A chart for the waveforms in one unit, which hides when there are none.
 * @param {string} title
 * @param {string} unit
 */
function waveformChart(title, unit) {
  const chart = chartFigure(find('#waveforms', HTMLElement), {
    title,
    caption: 'Each line is one signal over time; tick others in the table below.',
    type: 'line',
    series: [],
    y: { format: (value) => quantity(value, unit) },
    zoom: true,
  });
  return (/** @type {Trace[]} */ traces) => {
    const series = traces
      .map((trace, k) => ({ label: trace.name, color: seriesColor(k), data: tracePoints(trace) }))
      .filter((_, k) => unitOf(traces[k]) === unit);
    const times = traces[0]?.times ?? [];
    chart.element.hidden = series.length === 0 && (unit === 'A' || traces.length > 0);
    chart.update({
      series,
      legend: series.length === 1 ? series : undefined,
      x: { title: 'Time', format: (value) => quantity(value, 's'), min: times[0], max: times.at(-1) },
    });
  };
}

/**
 * @param {string} url the simulation's
 * @param {Set<number>} plotted
 * @param {boolean} standIns
 */
function waveformPlotter(url, plotted, standIns) {
  find('#waveforms', HTMLElement).hidden = false;
  const charts = [waveformChart(titled('Voltages', standIns), 'V'), waveformChart(titled('Currents', standIns), 'A')];
  let latest = 0;
  return guarded(async () => {
    const request = ++latest;
    const traces = plotted.size ? await getJson(`${url}/waveforms?signals=${[...plotted].join(',')}`) : [];
    if (request === latest) charts.forEach((show) => show(traces));
  });
}

/**
 * @param {string} url the simulation's
 * @param {boolean} standIns
 */
export async function showSignals(url, standIns) {
  /** @type {Signal[]} */
  const first = (await getJson(`${url}/signals?size=${FIRST_PLOTTED}`)).items;
  if (first[0].operatingPoint === null) return;
  const timed = first[0].hasWaveform;
  const asked = getParam('plot');
  const usual = first.filter((signal) => signal.output && signal.hasWaveform).map((signal) => signal.index);
  const plotted = new Set(asked === null ? usual : (asked.match(/\d+/g) ?? []).slice(0, MOST_PLOTTED).map(Number));
  const plot = timed ? waveformPlotter(url, plotted, standIns) : async () => {};

  /** @param {Signal} signal */
  function tick({ index, name, hasWaveform }) {
    if (!hasWaveform) return el('span', { class: 'muted' }, 'Not kept');
    const box = el('input', { type: 'checkbox', checked: plotted.has(index), 'aria-label': `Plot ${name}` });
    const toggle = () => {
      if (!plotted.delete(index)) {
        box.checked = plotted.size < MOST_PLOTTED;
        if (!box.checked) throw new Error(`A chart shows at most ${MOST_PLOTTED} signals. Untick one first.`);
        plotted.add(index);
      }
      setParams({ plot: [...plotted].join(',') || 'none' });
      return plot();
    };
    box.addEventListener('change', guarded(toggle));
    return box;
  }

  /** @type {{label: string, cell: (signal: Signal) => Node | string, numeric?: boolean}[]} */
  const columns = [
    { label: 'Signal', cell: (signal) => el('span', { class: 'mono' }, signal.name) },
    { label: standIns ? 'With stand-ins' : 'Operating point', numeric: true, cell: operatingPoint },
    ...(timed ? [{ label: 'Plot', cell: tick }] : []),
  ];
  /** @param {Signal[]} signals */
  const render = (signals) => {
    if (signals.length === 0) return el('p', { class: 'empty' }, 'No signal has such a name.');
    const tables = [];
    for (let from = 0; from < signals.length; from += ROWS_IN_A_COLUMN) {
      tables.push(table(`Signals from ${signals[from].name}`, columns, signals.slice(from, from + ROWS_IN_A_COLUMN)));
    }
    const lost = signals.some((signal) => timed && !signal.hasWaveform);
    const hint = lost && el('p', { class: 'muted' }, 'Not every waveform of a large circuit is kept. Those in .print come first.');
    return el('div', { class: 'stack' }, el('div', { class: 'signal-columns' }, tables), hint);
  };

  const search = find('#signal-search', HTMLInputElement);
  const list = pagedList(find('#signal-list', HTMLElement), {
    name: 'signals',
    key: 'signals-page',
    size: COLUMNS * ROWS_IN_A_COLUMN,
    url: () => `${url}/signals?q=${encodeURIComponent(search.value)}`,
    render,
  });
  bindSearch(search, 'node', list.restart);
  find('#signals', HTMLElement).hidden = false;
  await Promise.all([plot(), list.reload()]);
}
