// The frame around every picture: title, downloads, legend, and a sentence on how to read it.
import { el, legend, quietButton } from './dom.js';
import { downloadCsv, downloadPng } from './download.js';

/**
 * @typedef {object} FigureSpec
 * @property {string} title
 * @property {string} caption
 * @property {Node | Node[]} body
 * @property {import('./dom.js').LegendItem[]} [legend]
 * @property {Node[]} [actions] shown before the downloads
 * @property {() => HTMLCanvasElement} [png]
 * @property {() => import('./download.js').CsvRows} [csv]
 */

/**
 * The legend as it stands now, for a saved picture.
 * @param {HTMLElement} element
 */
function shownLegend(element) {
  return [...element.querySelectorAll('.legend li:not(:has([aria-pressed="false"])) .swatch')].map((swatch) => ({
    color: swatch.getAttribute('data-color') ?? 'text',
    label: swatch.parentElement?.textContent ?? '',
  }));
}

/**
 * Appends a figure to the host.
 * @param {Element} host
 * @param {FigureSpec} spec
 * @returns {HTMLElement}
 */
export function figure(host, spec) {
  const { png, csv } = spec;
  const heading = el('h3', {}, spec.title);
  const title = () => heading.textContent ?? '';
  const actions = el(
    'div',
    { class: 'actions' },
    spec.actions,
    png && quietButton('PNG', () => downloadPng(title(), png(), shownLegend(element)), `PNG of ${spec.title}`),
    csv && quietButton('CSV', () => downloadCsv(title(), csv()), `CSV of ${spec.title}`),
  );
  /** @type {HTMLElement} */
  const element = el(
    'figure',
    { class: 'figure' },
    el('header', {}, heading, actions),
    spec.body,
    spec.legend && legend(spec.legend),
    el('figcaption', {}, spec.caption),
  );
  host.append(element);
  return element;
}
