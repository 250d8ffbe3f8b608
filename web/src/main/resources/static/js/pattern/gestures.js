// Mouse, touch and keyboard control of a pattern viewer.
import { onTap } from '../shared/dom.js';

/** Wheel events this soon after the page moved belong to that scroll, so a viewer does not trap it. */
const SCROLL_MILLISECONDS = 350;

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @type {Record<string, number>} */
const ZOOM_KEYS = { '+': 2, '=': 2, '-': 0.5 };

let lastScroll = -Infinity;
addEventListener('scroll', (event) => (lastScroll = event.timeStamp), { passive: true });

/** @param {import('./viewer.js').PatternViewer} viewer */
function listenToPointer(viewer) {
  const { canvas } = viewer;
  /** @type {{row: number, column: number} | null} the position that stays under the pointer during a drag */
  let held = null;
  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    held = viewer.positionOf(event);
    canvas.setPointerCapture(event.pointerId);
    canvas.classList.add('dragging');
    viewer.pointAt(held);
  });
  canvas.addEventListener('lostpointercapture', () => {
    held = null;
    canvas.classList.remove('dragging');
  });
  canvas.addEventListener('pointermove', (event) => {
    const at = viewer.positionOf(event);
    if (held) viewer.panBy(held.row - at.row, held.column - at.column);
    else viewer.pointAt(at);
  });
  onTap(canvas, () => viewer.dispatchEvent(new Event('pick')));
  canvas.addEventListener('pointerleave', () => viewer.pointAt(null));
  canvas.addEventListener('dblclick', (event) => viewer.zoomBy(event.shiftKey ? 0.25 : 4, viewer.positionOf(event)));
  canvas.addEventListener(
    'wheel',
    (event) => {
      const passingBy = event.timeStamp - lastScroll < SCROLL_MILLISECONDS && document.activeElement !== canvas;
      if (!event.ctrlKey && (passingBy || (event.deltaY >= 0 && viewer.isWhole()))) return;
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 40;
      viewer.zoomBy(2 ** (-pixels / 200), viewer.positionOf(event));
    },
    { passive: false },
  );
}

/**
 * Arrows move the cursor by one bin, or with Shift by a quarter of the view; zooming keeps it in place.
 * @param {import('./viewer.js').PatternViewer} viewer
 */
function listenToKeys(viewer) {
  viewer.canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) viewer.moveCursor(...ARROWS[event.key], event.shiftKey);
    else if (event.key in ZOOM_KEYS) viewer.zoomBy(ZOOM_KEYS[event.key]);
    else if (event.key === '0' || event.key === 'Home') viewer.reset();
    else if (event.key === 'Enter') viewer.dispatchEvent(new Event('pick'));
    else return;
    event.preventDefault();
  });
  viewer.canvas.addEventListener('blur', () => viewer.pointAt(null));
}

/** @param {import('./viewer.js').PatternViewer} viewer */
export function listenToGestures(viewer) {
  listenToPointer(viewer);
  listenToKeys(viewer);
}
