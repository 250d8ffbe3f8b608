// A picture: a heading, a legend, and a drawing that is made again when its box changes size.
import { el, find, legend, svg } from '../shared/dom.js';

/** @typedef {import('../shared/dom.js').LegendItem} LegendItem */
/** @typedef {(canvas: SVGSVGElement, width: number, height: number) => void} Painter */

/** Painters work in the pixels of this font size. With another, the whole drawing is scaled to match. */
const PAINTERS_FONT_SIZE = 15;

/** @param {HTMLElement} root */
export function panel(root) {
  const canvas = find('svg', SVGSVGElement, root);
  const heading = find(':is(h2, figcaption) > span', HTMLElement, root);
  /** @type {Painter} */
  let painter = () => canvas.replaceChildren();

  function paint() {
    const box = canvas.getBoundingClientRect();
    if (box.width === 0 || box.height === 0) return;
    const scale = Number.parseFloat(getComputedStyle(canvas).fontSize) / PAINTERS_FONT_SIZE;
    const [width, height] = [box.width / scale, box.height / scale];
    canvas.setAttribute('viewBox', `0 0 ${width} ${height}`);
    painter(canvas, width, height);
  }

  new ResizeObserver(paint).observe(find('.drawing', HTMLElement, root));
  return {
    root,
    canvas,
    /**
     * @param {string} title
     * @param {LegendItem[]} items
     * @param {Painter} next
     */
    show(title, items, next) {
      heading.textContent = title;
      find('.legend', HTMLElement, root).replaceWith(legend(items));
      canvas.setAttribute('aria-label', title);
      painter = next;
      paint();
    },
    clear() {
      this.show(heading.textContent ?? '', [], () => canvas.replaceChildren());
    },
  };
}

/**
 * A panel outside the player. It is drawn once its root is on the page.
 * @param {'matrix' | 'graph' | 'lanes'} shape
 */
export function newPanel(shape) {
  const drawing = el('div', { class: 'drawing' }, svg('svg', { role: 'img' }));
  return panel(el('figure', { class: `picture of-${shape}` }, el('figcaption', {}, el('span')), drawing, legend([])));
}

/** @typedef {ReturnType<typeof panel>} Panel */
