// One of the player's pictures: a heading, a legend, and a drawing that is made again when its box changes size.
import { find, legend } from '../shared/dom.js';

/** @typedef {import('../shared/dom.js').LegendItem} LegendItem */
/** @typedef {(canvas: SVGSVGElement, width: number, height: number) => void} Painter */

/** @param {string} selector */
export function panel(selector) {
  const root = find(selector, HTMLElement);
  const canvas = find('svg', SVGSVGElement, root);
  /** @type {Painter} */
  let painter = () => canvas.replaceChildren();

  function paint() {
    const { width, height } = canvas.getBoundingClientRect();
    if (width > 0 && height > 0) painter(canvas, width, height);
  }

  new ResizeObserver(paint).observe(find('.drawing', HTMLElement, root));
  return {
    canvas,
    /**
     * @param {string} title
     * @param {LegendItem[]} items
     * @param {Painter} next
     */
    show(title, items, next) {
      find('h2 > span', HTMLElement, root).textContent = title;
      find('.legend', HTMLElement, root).replaceWith(legend(items));
      canvas.setAttribute('aria-label', title);
      painter = next;
      paint();
    },
    clear() {
      this.show(find('h2 > span', HTMLElement, root).textContent ?? '', [], () => canvas.replaceChildren());
    },
  };
}

/** @typedef {ReturnType<typeof panel>} Panel */
