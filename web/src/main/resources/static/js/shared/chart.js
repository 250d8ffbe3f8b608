// A Chart.js chart as a figure, with its legend, downloads, zoom and keyboard control.
import '/webjars/chart.js/dist/chart.umd.min.js';
import '/webjars/hammerjs/hammer.min.js';
import '/webjars/chartjs-plugin-zoom/dist/chartjs-plugin-zoom.min.js';
import { chartData, chartOptions, drawErrorBars, drawMarkers } from './chart-config.js';
import { el, find, legend, quietButton, swatch } from './dom.js';
import { figure } from './figure.js';
import { onThemeChange } from './theme.js';

/** @typedef {import('./chart-config.js').ChartSpec} ChartSpec */
/** @typedef {{element: HTMLElement, chart: any, update: (changes: Partial<ChartSpec>) => void}} ChartFigure */

/** The three libraries find each other through globals, so the order of their imports matters. */
const { Chart } = /** @type {any} */ (window);
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;

const ZOOM_HINT = 'Drag across the chart to zoom; Shift and drag pans.';
const PAN_PIXELS = 60;

/**
 * @param {ChartSpec} spec
 * @returns {import('./download.js').CsvRows}
 */
function seriesTable({ labels, series, x, y }) {
  /** @param {import('./chart-config.js').Series['data'][number]} point */
  const valueOf = (point) => {
    if (Array.isArray(point)) return point.join(' to ');
    return point !== null && typeof point === 'object' ? point.y : point;
  };
  if (labels) {
    const header = [x?.title ?? 'Category', ...series.map((one) => one.label)];
    return [header, ...labels.map((label, i) => [label, ...series.map((one) => valueOf(one.data[i]))])];
  }
  const points = series.flatMap((one) =>
    one.data.map((point, i) => [one.label, /** @type {{x?: number} | null} */ (point)?.x ?? i, valueOf(point)]),
  );
  return [['Series', x?.title ?? 'x', y?.title ?? 'y'], ...points];
}

/**
 * The given legend, or else one whose buttons show and hide the series.
 * @param {ChartSpec} spec
 * @param {any} chart
 */
function chartLegend(spec, chart) {
  if (spec.legend || spec.series.length < 2) return legend(spec.legend ?? []);
  const items = spec.series.map((series, index) => {
    const paint = Array.isArray(series.color) ? series.color[0] : series.color;
    const button = el('button', { type: 'button', 'aria-pressed': chart.isDatasetVisible(index) });
    const mark = swatch(paint);
    mark.classList.toggle('dashed', series.dashed === true);
    button.append(mark, series.label);
    button.addEventListener('click', () => {
      chart.setDatasetVisibility(index, !chart.isDatasetVisible(index));
      button.setAttribute('aria-pressed', String(chart.isDatasetVisible(index)));
      chart.update();
    });
    return el('li', {}, button);
  });
  return el('ul', { class: 'legend' }, items);
}

/**
 * Plus and minus zoom, the arrows pan, and 0 shows everything.
 * @param {HTMLCanvasElement} canvas
 * @param {any} chart
 * @param {() => void} onZoom
 */
function zoomByKeyboard(canvas, chart, onZoom) {
  const along = chart.options.indexAxis;
  /** @type {Record<string, () => void>} */
  const keys = {
    '+': () => chart.zoom({ [along]: 1.3 }),
    '=': () => chart.zoom({ [along]: 1.3 }),
    '-': () => chart.zoom({ [along]: 0.6 }),
    0: () => chart.resetZoom(),
    ArrowLeft: () => chart.pan({ [along]: PAN_PIXELS }),
    ArrowRight: () => chart.pan({ [along]: -PAN_PIXELS }),
  };
  canvas.tabIndex = 0;
  canvas.addEventListener('keydown', (event) => {
    if (!(event.key in keys) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
    onZoom();
  });
}

/**
 * Appends a chart to the host.
 * @param {Element} host
 * @param {ChartSpec} initial
 * @returns {ChartFigure}
 */
export function chartFigure(host, initial) {
  let spec = initial;
  const canvas = el('canvas', { role: 'img' });
  const reset = quietButton('Reset zoom', () => chart.resetZoom());
  const onZoom = () => {
    reset.hidden = !spec.zoom || !chart.isZoomedOrPanned();
  };
  const element = figure(host, {
    title: spec.title,
    caption: spec.caption,
    body: el('div', { class: `chart ${spec.size ?? ''}` }, canvas),
    legend: [],
    actions: [...(spec.actions ?? []), reset],
    png: () => canvas,
    csv: () => spec.csv?.() ?? seriesTable(spec),
  });
  const markers = { id: 'markers', afterDatasetsDraw: (/** @type {any} */ drawn) => drawMarkers(drawn, spec) };
  const errorBars = { id: 'errorBars', afterDatasetsDraw: (/** @type {any} */ drawn) => drawErrorBars(drawn, spec) };
  const chart = new Chart(canvas, {
    type: spec.type,
    data: chartData(spec),
    options: chartOptions(spec, onZoom),
    plugins: [markers, errorBars, ...(spec.plugins ?? [])],
  });

  function describe() {
    canvas.setAttribute('aria-label', `${spec.title}. The CSV button gives its data.`);
    find('h3', HTMLElement, element).textContent = spec.title;
    find('figcaption', HTMLElement, element).textContent = spec.zoom ? `${spec.caption} ${ZOOM_HINT}` : spec.caption;
    find('.legend', HTMLElement, element).replaceWith(chartLegend(spec, chart));
    onZoom();
  }

  /** @param {Partial<ChartSpec>} changes */
  function update(changes) {
    spec = { ...spec, ...changes };
    chart.data = chartData(spec);
    chart.options = chartOptions(spec, onZoom);
    chart.update();
    describe();
  }

  describe();
  if (spec.zoom) zoomByKeyboard(canvas, chart, onZoom);
  onThemeChange(() => chart.canvas && update({}));
  return { element, chart, update };
}
