// Turns a chart's description into Chart.js's data and options, in the current theme.
import { number } from './format.js';
import { color, font } from './theme.js';

/**
 * @typedef {object} Series
 * @property {string} label
 * @property {string | string[]} color a colour token's name, or one for each point
 * @property {(number | null | number[] | {x: number, y: number | null})[]} data
 * @property {(number[] | null)[]} [errors] the ends of each bar's error bar
 * @property {boolean} [dashed]
 * @property {Record<string, unknown>} [dataset] further Chart.js dataset properties
 */

/**
 * @typedef {object} Axis
 * @property {string} [title] with the unit, unless the format writes it
 * @property {(value: number) => string} [format]
 * @property {(value: number) => string} [describe] for the tooltip, where it can say more than a tick
 * @property {boolean} [log]
 * @property {number} [min]
 * @property {number} [max]
 * @property {number} [suggestedMax]
 */

/** @typedef {{x?: number, y?: number, label: string, color?: string}} Marker a labelled line across the chart */

/**
 * @typedef {object} ChartSpec
 * @property {string} title
 * @property {string} caption
 * @property {'bar' | 'line' | 'scatter'} type
 * @property {(string | number)[]} [labels] the categories; without them x is numeric
 * @property {Series[]} series
 * @property {Axis} [x] the independent axis, also when the chart is horizontal
 * @property {Axis} [y] the value axis
 * @property {boolean} [horizontal]
 * @property {boolean} [stacked]
 * @property {boolean} [zoom]
 * @property {'short'} [size]
 * @property {Marker[]} [markers]
 * @property {import('./dom.js').LegendItem[]} [legend] replaces the legend of the series
 * @property {Node[]} [actions]
 * @property {(index: number, seriesIndex: number) => void} [onSelect]
 * @property {() => import('./download.js').CsvRows} [csv] replaces the table of the series
 * @property {Record<string, any>} [options] merged over the Chart.js options
 * @property {any[]} [plugins]
 */

/** A backward error below this is rounding alone, and is drawn here: its ups and downs must not look like a rise. */
export const ROUNDING_ERROR = 1e-16;

/** An axis of backward errors, on which rounding lies flat at the bottom. */
export const ERROR_AXIS = { title: 'Backward error', log: true, min: ROUNDING_ERROR / 10, suggestedMax: 1e-8 };

/** A line with more points than this is drawn without dots. */
const MOST_DOTS = 40;
const DASHES = [[], [7, 5], [2, 4], [12, 4, 2, 4], [4, 8], [14, 8], [2, 9], [9, 3]];

/**
 * Dataset properties for lines that may coincide: each lies on those before it, which show through its own dashes.
 * @param {number} index of the series
 */
export function overlaid(index) {
  return { borderDash: DASHES[index], order: -index };
}

/**
 * Numeric labels can be thinned out where space is short; names have to be tilted instead.
 * @param {string | number} label
 */
const isWordy = (label) => /\p{L}{2}/u.test(String(label));

/**
 * @param {any} base
 * @param {any} extra
 * @returns {any}
 */
function merge(base, extra) {
  if (base?.constructor !== Object || extra?.constructor !== Object) return extra;
  const merged = { ...base };
  for (const key of Object.keys(extra)) merged[key] = merge(base[key], extra[key]);
  return merged;
}

/**
 * @param {ChartSpec} spec
 * @returns {any}
 */
export function chartData(spec) {
  const datasets = spec.series.map((series) => {
    const paint = Array.isArray(series.color) ? series.color.map((name) => color(name)) : color(series.color);
    const isBar = (series.dataset?.type ?? spec.type) === 'bar';
    const shape = isBar
      ? { maxBarThickness: 44, borderRadius: spec.stacked ? 0 : 2 }
      : {
          borderWidth: 2,
          borderDash: series.dashed ? [6, 4] : [],
          pointRadius: spec.type === 'line' && series.data.length > MOST_DOTS ? 0 : 3,
        };
    const { label, data } = series;
    return { label, data, backgroundColor: paint, borderColor: paint, ...shape, ...series.dataset };
  });
  return { labels: spec.labels ?? [], datasets };
}

/**
 * @param {ChartSpec} spec
 * @param {Axis} axis
 * @param {boolean} categories
 */
function scale(spec, axis, categories) {
  const format = axis.format ?? number;
  /** @type {(value: number, index: number, ticks: unknown[]) => string | null} */
  const tickLabel = (value, _index, ticks) => {
    const isDecade = Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9;
    return axis.log && ticks.length > 12 && !isDecade ? null : format(value);
  };
  const numericType = axis.log ? 'logarithmic' : 'linear';
  const names = spec.labels?.some(isWordy) ? spec.labels.length : 0;
  // A skipped number can be inferred from its neighbours, but a skipped name cannot.
  const showsAll = spec.horizontal || (names > 0 && names <= 12);
  const ticks = categories ? { autoSkip: !showsAll, maxRotation: names > 0 ? 50 : 0 } : { callback: tickLabel, maxRotation: 0 };
  return {
    type: categories ? 'category' : numericType,
    min: axis.min,
    max: axis.max,
    stacked: spec.stacked ?? false,
    title: { display: Boolean(axis.title), text: axis.title, color: color('muted') },
    ticks: { color: color('muted'), autoSkipPadding: 14, ...ticks },
    grid: { display: !categories, color: color('grid'), tickColor: color('grid') },
    border: { color: color('border') },
  };
}

/**
 * An error bar is cut off at twice the highest bar, so that one wild sample cannot flatten the chart.
 * @param {ChartSpec} spec
 */
function highestError({ series }) {
  const ends = series.flatMap(({ errors }) => errors?.map((range) => range?.[1] ?? 0) ?? []);
  return ends.length ? Math.min(Math.max(...ends), 2 * Math.max(...series.flatMap(({ data }) => data.map(Number)))) : undefined;
}

/** @param {ChartSpec} spec */
function tooltip(spec) {
  const [along, across] = spec.horizontal ? ['y', 'x'] : ['x', 'y'];
  const formatX = spec.x?.format ?? number;
  const formatY = spec.y?.format ?? number;
  return {
    backgroundColor: color('text'),
    titleColor: color('surface'),
    bodyColor: color('surface'),
    boxPadding: 4,
    callbacks: {
      /** @param {any[]} items */
      title: ([item]) => (spec.labels ? item?.label : `${spec.x?.title ?? ''} ${formatX(item?.parsed[along])}`.trim()),
      /** @param {any} item */
      label: (item) => `${item.dataset.label}: ${(spec.y?.describe ?? formatY)(item.parsed[across])}`,
    },
  };
}

/**
 * @param {ChartSpec} spec
 * @param {() => void} onZoom
 * @returns {any}
 */
export function chartOptions(spec, onZoom) {
  const [along, across] = spec.horizontal ? ['y', 'x'] : ['x', 'y'];
  const zoom = {
    limits: { [along]: { min: 'original', max: 'original' } },
    pan: { enabled: true, mode: along, modifierKey: 'shift' },
    zoom: {
      mode: along,
      wheel: { enabled: true, modifierKey: 'ctrl' },
      drag: { enabled: true, threshold: 6, backgroundColor: color('accent', 0.15) },
      onZoomComplete: onZoom,
    },
  };
  const options = {
    animation: false,
    maintainAspectRatio: false,
    indexAxis: along,
    interaction: { mode: spec.labels ? 'index' : 'nearest', axis: spec.type === 'bar' ? along : undefined, intersect: false },
    scales: {
      [along]: scale(spec, spec.x ?? {}, Boolean(spec.labels)),
      [across]: { ...scale(spec, spec.y ?? {}, false), suggestedMax: spec.y?.suggestedMax ?? highestError(spec) },
    },
    plugins: { legend: { display: false }, tooltip: tooltip(spec), ...(spec.zoom ? { zoom } : {}) },
    /** @type {(event: unknown, hits: {index: number, datasetIndex: number}[]) => void} */
    onClick: (_event, [hit]) => hit && spec.onSelect?.(hit.index, hit.datasetIndex),
  };
  return merge(options, spec.options ?? {});
}

/**
 * Draws the markers over a chart.
 * @param {any} chart
 * @param {ChartSpec} spec
 */
export function drawMarkers(chart, spec) {
  /** @type {CanvasRenderingContext2D} */
  const context = chart.ctx;
  const { left, right, top, bottom } = chart.chartArea;
  for (const marker of spec.markers ?? []) {
    const upright = (marker.x !== undefined) !== Boolean(spec.horizontal);
    const at = chart.scales[upright ? 'x' : 'y'].getPixelForValue(marker.x ?? marker.y);
    if (!(upright ? at >= left && at <= right : at >= top && at <= bottom)) continue;
    context.save();
    context.strokeStyle = color(marker.color ?? 'muted');
    context.setLineDash([4, 3]);
    context.beginPath();
    context.moveTo(upright ? at : left, upright ? top : at);
    context.lineTo(upright ? at : right, upright ? bottom : at);
    context.stroke();
    context.font = font(11, 500);
    const width = context.measureText(marker.label).width;
    const x = upright && at + width + 10 < right ? at + 5 : (upright ? at : right) - width - 5;
    const y = upright ? top + 11 : at + (at - top < 16 ? 13 : -5);
    context.fillStyle = color('surface', 0.85);
    if (marker.label) context.fillRect(x - 2, y - 10, width + 4, 13);
    context.fillStyle = color('text');
    context.fillText(marker.label, x, y);
    context.restore();
  }
}

/**
 * Draws the error bars over a bar chart.
 * @param {any} chart
 * @param {ChartSpec} spec
 */
export function drawErrorBars(chart, { series, horizontal }) {
  /** @type {CanvasRenderingContext2D} */
  const context = chart.ctx;
  const { left, top, width, height } = chart.chartArea;
  context.save();
  context.beginPath();
  context.rect(left, top, width, height);
  context.clip();
  context.fillStyle = color('text');
  /** @type {(along: number, across: number, breadth: number, length: number) => void} */
  const bar = (along, across, breadth, length) =>
    horizontal ? context.fillRect(across, along, length, breadth) : context.fillRect(along, across, breadth, length);
  series.forEach(({ errors }, index) => {
    if (!chart.isDatasetVisible(index)) return;
    errors?.forEach((range, k) => {
      if (!range || range[0] === range[1]) return;
      const middle = chart.getDatasetMeta(index).data[k][horizontal ? 'y' : 'x'];
      const [from, to] = range.map((value) => chart.scales[horizontal ? 'x' : 'y'].getPixelForValue(value));
      bar(middle - 0.6, from, 1.2, to - from);
      for (const end of [from, to]) bar(middle - 4, end - 0.6, 8, 1.2);
    });
  });
  context.restore();
}
