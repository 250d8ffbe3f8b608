// A pattern viewer as a figure: zoom buttons, shading, legend, readout, and its view in the URL.
import { el, find, legend, quietButton } from '../shared/dom.js';
import { figure } from '../shared/figure.js';
import { count } from '../shared/format.js';
import { getParam, setParams } from '../shared/url-state.js';
import { binTable, readout, roughValue } from './describe.js';
import { listenToGestures } from './gestures.js';
import { PatternViewer } from './viewer.js';

/**
 * @typedef {object} PatternSpec
 * @property {string} title
 * @property {string} caption
 * @property {string} url answers with windows of the pattern
 * @property {string} [labelsUrl] answers with the names of rows
 * @property {string} [urlKey] the query parameter that keeps the view
 * @property {import('../shared/dom.js').LegendItem[]} [legend] for overlays; entries and fill are always explained
 */

const KEYS = 'Plus and minus zoom, the arrow keys move from bin to bin, farther with Shift, and 0 shows everything.';

/** Browsers limit how often the address may change. */
const URL_DELAY_MILLISECONDS = 150;

/**
 * @param {PatternViewer} viewer
 * @param {string} key
 */
function keepViewInUrl(viewer, key) {
  const [top, left, size] = (getParam(key) ?? '').split(',').map(Number);
  if ([top, left, size].every(Number.isFinite)) viewer.show({ top, left, size });
  let timer = 0;
  viewer.addEventListener('view', () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      const numbers = [viewer.view.top, viewer.view.left, viewer.view.size].map(Math.round);
      setParams({ [key]: viewer.isWhole() ? null : numbers.join(',') });
    }, URL_DELAY_MILLISECONDS);
  });
}

/**
 * @param {PatternViewer} viewer
 * @param {PatternSpec} spec
 */
function shadingControl(viewer, { title, urlKey }) {
  const key = urlKey && `${urlKey}-shade`;
  const control = el('div', { class: 'segmented', role: 'group', 'aria-label': `Shading of ${title}`, hidden: true });
  /** @param {import('./tile.js').Shading} shading */
  const choose = (shading) => {
    viewer.setShading(shading);
    for (const button of control.querySelectorAll('button')) {
      button.setAttribute('aria-pressed', String(button.value === shading));
    }
    if (key) setParams({ [key]: shading === 'density' ? null : shading });
  };
  control.append(
    el('button', { type: 'button', value: 'density', onclick: () => choose('density') }, 'Density'),
    el('button', { type: 'button', value: 'magnitude', onclick: () => choose('magnitude') }, 'Magnitude'),
  );
  choose(key && getParam(key) === 'magnitude' ? 'magnitude' : 'density');
  return control;
}

/**
 * @param {import('./tile.js').Tile} tile
 * @param {PatternViewer} viewer
 * @param {PatternSpec} spec
 */
function patternLegend({ data, mostEntries }, { shading, tint }, spec) {
  const own = [{ color: 'entry', label: data.totalFill ? 'Entry of A' : 'Entry' }];
  if (data.totalFill) own.push({ color: 'fill', label: 'Fill' });
  const given = spec.legend ?? [];
  const list = legend([...(tint?.legend ?? own).filter((item) => given.every((other) => other.color !== item.color)), ...given]);
  // A tint has colours of its own, which the ramp's would contradict.
  if (tint) return list;
  const ramp = el('span', { class: 'ramp' });
  if (shading === 'magnitude' && data.hasValues) {
    list.append(el('li', {}, `|value| ${roughValue(data.smallestMagnitude)}`, ramp, roughValue(data.largestMagnitude)));
  } else if (mostEntries > 1) {
    list.append(el('li', {}, '1', ramp, `${count(mostEntries)} a bin`));
  }
  return list;
}

/**
 * Appends a pattern viewer to the host.
 * @param {Element} host
 * @param {PatternSpec} spec
 */
export function patternFigure(host, spec) {
  const { title } = spec;
  const viewer = new PatternViewer(spec);
  viewer.canvas.setAttribute('aria-label', `Sparsity pattern: ${title}. ${KEYS}`);
  listenToGestures(viewer);
  if (spec.urlKey) keepViewInUrl(viewer, spec.urlKey);

  const shading = shadingControl(viewer, spec);
  const zoom = el(
    'div',
    { class: 'actions' },
    quietButton('+', () => viewer.zoomBy(2), `Zoom in on ${title}`),
    quietButton('−', () => viewer.zoomBy(0.5), `Zoom out of ${title}`),
    quietButton('Fit', () => viewer.reset(), `Fit ${title}`),
  );
  const status = el('p', { class: 'pattern-readout' }, readout(viewer));
  viewer.canvas.addEventListener('focus', () => status.setAttribute('aria-live', 'polite'));
  viewer.canvas.addEventListener('blur', () => status.removeAttribute('aria-live'));
  const element = figure(host, {
    title,
    caption: spec.caption,
    body: [viewer.element, el('div', { class: 'pattern-controls' }, zoom, shading), status],
    legend: [],
    png: () => viewer.canvas,
    csv: () => binTable(viewer),
  });

  viewer.addEventListener('paint', () => {
    const text = readout(viewer);
    if (status.textContent !== text) status.textContent = text;
    if (!viewer.detail) return;
    shading.hidden = !viewer.detail.data.hasValues;
    find('.legend', HTMLElement, element).replaceWith(patternLegend(viewer.detail, viewer, spec));
  });
  return viewer;
}

/**
 * Makes viewers of matrices of one size pan and zoom together.
 * @param {PatternViewer[]} viewers
 */
export function linkViewers(viewers) {
  let following = false;
  /** @param {PatternViewer} leader */
  const follow = (leader) => {
    if (following) return;
    following = true;
    viewers.forEach((viewer) => viewer.show(leader.view));
    following = false;
  };
  viewers.forEach((viewer) => viewer.addEventListener('view', () => follow(viewer)));
  const zoomed = viewers.find((viewer) => !viewer.isWhole());
  if (zoomed) follow(zoomed);
}
