// A small picture of a whole pattern.
import { Tile } from '../pattern/tile.js';
import { el } from '../shared/dom.js';
import { context2d } from '../shared/download.js';
import { guarded } from '../shared/feedback.js';
import { getJson } from '../shared/http.js';
import { onThemeChange } from '../shared/theme.js';

const BINS = 128;
const SIDE = 384;
const PADDING = 14;

/** @type {WeakMap<HTMLCanvasElement, Tile>} */
const tiles = new WeakMap();

/** @param {HTMLCanvasElement} canvas */
function draw(canvas) {
  const tile = tiles.get(canvas);
  if (!tile) return;
  const scale = (SIDE - 2 * PADDING) / Math.max(1, tile.width, tile.height);
  const [width, height] = [tile.width * scale, tile.height * scale];
  const context = context2d(canvas);
  context.clearRect(0, 0, SIDE, SIDE);
  context.imageSmoothingEnabled = false;
  const shading = tile.data.binSize === 1 && tile.data.hasValues ? 'magnitude' : 'density';
  context.drawImage(tile.image(shading), (SIDE - width) / 2, (SIDE - height) / 2, width, height);
}

onThemeChange(() => document.querySelectorAll('canvas').forEach(draw));

/**
 * @param {string} url answers with windows of the pattern
 * @param {(url: string) => Promise<any>} [load]
 */
export function thumbnail(url, load = getJson) {
  const canvas = el('canvas', { class: 'thumbnail pending', width: SIDE, height: SIDE, 'aria-hidden': true });
  void guarded(async () => {
    tiles.set(canvas, new Tile(await load(`${url}?bins=${BINS}`), { top: 0, left: 0, size: Infinity }));
    draw(canvas);
    canvas.classList.remove('pending');
  })();
  return canvas;
}
