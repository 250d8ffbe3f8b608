// The matrix as a grid. Cells keep their elements from step to step, so that exchanged rows and columns slide.
import { svg } from '../shared/dom.js';

/** @typedef {import('./recording.js').Cell} Cell */
/** @typedef {import('./recording.js').Place} Place */
/** @typedef {import('./recording.js').Region} Region */

/**
 * @typedef {Pick<import('./recording.js').Step, 'rowOrder' | 'columnOrder' | 'rows' | 'marks' | 'region' | 'solution'>
 *   & {cells: Cell[], regions: Region[]}} MatrixScene
 */

/** @typedef {{left: number, top: number, side: number, scene: MatrixScene}} Frame */

const LABEL_ROOM = 26;
const SOLUTION_ROOM = 62;
const CUT_ROOM = 26;
const TOP_ROOM = 26;
const LARGEST_CELL = 72;
/** Past a few, outlines hide more than they point out. */
const MOST_MARKS = 32;
/** Over narrower columns, numbers of two digits would run together, so they stand in two lines. */
const NARROWEST_COLUMN_IN_LINE = 20;
/** The width of a bold digit in the widest of the fonts, as a share of the font size. */
const LETTER_WIDTH = 0.68;
/** Smaller cells show their value only when pointed at. */
const SMALLEST_CELL_WITH_TEXT = 26;
/** Finished rows show their factors. */
const FINISHED = new Set(['done', 'source', 'redone']);
const REGION_NAMES = new Map([
  ['sparse-block', 'Sparse block'],
  ['rectangle', 'Rectangle'],
  ['triangle', 'Triangle'],
]);

/**
 * @param {Frame} frame
 * @param {Place} place
 */
function corner({ left, top, side, scene }, { row, column }) {
  return { x: left + side * scene.columnOrder.indexOf(column), y: top + side * scene.rowOrder.indexOf(row) };
}

/** @param {Frame} frame */
function rulesAndLabels({ left, top, side, scene }) {
  const size = scene.rowOrder.length;
  const length = side * size;
  const fontSize = Math.min(15, side * 0.8);
  const rules = Array.from({ length: size + 1 }, (_, k) => k * side)
    .map((at) => `M${left} ${top + at}h${length}M${left + at} ${top}v${length}`)
    .join('');
  const rows = scene.rowOrder.map((row, k) =>
    svg(
      'g',
      { 'data-rows': row },
      svg('rect', { x: left - LABEL_ROOM, y: top + k * side, width: length + LABEL_ROOM, height: side, rx: 3 }),
      svg('text', { x: left - LABEL_ROOM / 2, y: top + (k + 0.5) * side, 'font-size': fontSize }, row + 1),
    ),
  );
  const staggered = side < NARROWEST_COLUMN_IN_LINE;
  const columns = scene.columnOrder.map((column, k) =>
    svg(
      'text',
      {
        class: column === k ? 'column-label' : 'column-label moved',
        x: left + (k + 0.5) * side,
        y: staggered ? top - 7 - 11 * (k % 2) : top - 10,
        'font-size': staggered ? 11 : Math.min(15, side * 0.68),
      },
      column + 1,
    ),
  );
  const diagonal = svg('path', { class: 'diagonal', d: `M${left} ${top}l${length} ${length}` });
  return [svg('path', { class: 'rules', d: rules }), ...rows, diagonal, ...columns];
}

/** @param {Frame} frame */
function regionShapes({ left, top, side, scene }) {
  const right = left + side * scene.rowOrder.length;
  return scene.regions.flatMap((region, index) => {
    const [from, to] = [top + region.top * side, top + region.bottom * side];
    const rows = region.bottom - region.top;
    const d =
      region.kind === 'rectangle'
        ? `M${left} ${from}h${region.top * side}V${to}H${left}z`
        : `M${left + region.top * side} ${from}${`h${side}v${side}`.repeat(rows)}h${-rows * side}z`;
    const shape = svg('path', { class: `region ${region.kind} ${index === scene.region ? 'current' : ''}`, d });
    if (region.kind === 'rectangle') {
      return [shape];
    }
    const cut = svg('path', { class: 'cut', d: `M${left} ${to}H${right}` });
    return [shape, cut, svg('text', { class: 'cut-label', x: right + CUT_ROOM / 2 + 2, y: to - 2, 'font-size': Math.min(13, side * 1.1) }, `P${index / 2}`)];
  });
}

/** @param {Frame} frame */
function solutionColumn({ left, top, side, scene }) {
  if (scene.solution.length === 0) return [];
  const x = left + side * scene.rowOrder.length + SOLUTION_ROOM / 2 + 2;
  return [
    svg('text', { class: 'column-label', x, y: top - 10, 'font-size': 15 }, 'x'),
    ...scene.solution.map(({ value, wrong }, k) =>
      svg(
        'text',
        {
          class: wrong ? 'unknown wrong' : 'unknown',
          x,
          y: top + (k + 0.5) * side,
          'font-size': Math.min(16, side * 0.85, (SOLUTION_ROOM * 1.6) / value.length),
        },
        value,
      ),
    ),
  ];
}

/** @type {WeakMap<SVGGElement, string>} */
const drawnFrom = new WeakMap();

/**
 * Whether an element's children must be made again. Most are the same from one step to the next.
 * @param {SVGGElement} element
 * @param {unknown[]} inputs all that they depend on
 */
function isStale(element, inputs) {
  const before = drawnFrom.get(element);
  drawnFrom.set(element, JSON.stringify(inputs));
  return drawnFrom.get(element) !== before;
}

/**
 * @param {SVGGElement} element
 * @param {Frame} frame
 * @param {Cell} cell
 */
function drawCell(element, frame, cell) {
  const { side, scene } = frame;
  const { x, y } = corner(frame, cell);
  const finished = FINISHED.has(scene.rows[cell.row]);
  const text = (finished ? cell.factor : null) ?? cell.value ?? '';
  const inset = Math.max(1, side * 0.06) + (scene.regions.length > 0 ? side * 0.14 : 0);
  const inner = side - 2 * inset;
  element.setAttribute('class', `cell ${cell.fill ? 'fill' : 'entry'} ${finished || !cell.factor ? 'solid' : ''}`);
  element.setAttribute('data-rows', String(cell.row));
  element.style.transform = `translate(${x}px, ${y}px)`;
  if (!isStale(element, [text, side, inset])) return;
  element.replaceChildren(
    svg('title', {}, `(${cell.row + 1},${cell.column + 1}) ${text || 'fill'}`),
    svg('rect', { x: inset, y: inset, width: inner, height: inner, rx: Math.min(4, side / 8) }),
  );
  if (inner >= SMALLEST_CELL_WITH_TEXT) {
    // A long number is narrowed rather than shrunk, which keeps it legible and inside its cell in any font.
    const fontSize = Math.min(24, inner * (text.length > 3 ? 0.42 : 0.48));
    const narrowed = text.length * fontSize * LETTER_WIDTH > inner - 4 ? { textLength: inner - 4, lengthAdjust: 'spacingAndGlyphs' } : {};
    element.append(svg('text', { x: side / 2, y: side / 2, 'font-size': fontSize, ...narrowed }, text));
  }
}

/** @param {MatrixScene} scene */
function legendOf(scene) {
  if (scene.regions.length > 0) {
    return [...REGION_NAMES].map(([color, label]) => ({ color, label }));
  }
  return [
    { color: 'entry', label: 'Entry' },
    ...(scene.cells.some((cell) => cell.fill) ? [{ color: 'fill', label: 'Fill' }] : []),
    ...(scene.cells.some((cell) => cell.factor) ? [{ color: 'none', label: '(pale until the row is finished)' }] : []),
  ];
}

/** @param {import('./panel.js').Panel} panel */
export function matrixView(panel) {
  const [grid, back, cells, front] = [svg('g'), svg('g'), svg('g'), svg('g')];
  /** @type {Map<string, SVGGElement>} */
  let elements = new Map();
  /** @type {Frame | null} */
  let frame = null;

  /** @param {Frame} next */
  function draw(next) {
    const { scene, side } = next;
    // Cells slide only within one grid; across a change of size they would fly in from nowhere.
    if (frame?.side !== side) elements.clear();
    frame = next;
    const kept = new Map();
    // Of the cells at one place, the last counts.
    for (const [key, cell] of new Map(scene.cells.map((any) => [`${any.row},${any.column}`, any]))) {
      const element = elements.get(key) ?? svg('g');
      drawCell(element, next, cell);
      kept.set(key, element);
    }
    const wanted = new Set(kept.values());
    [...cells.children].filter((child) => !wanted.has(child)).forEach((child) => child.remove());
    cells.append(...[...wanted].filter((element) => !element.parentNode));
    elements = kept;
    if (isStale(grid, [next.left, next.top, side, scene.rowOrder, scene.columnOrder])) grid.replaceChildren(...rulesAndLabels(next));
    grid.querySelectorAll('[data-rows]').forEach((row, k) => row.setAttribute('class', `matrix-row ${scene.rows[scene.rowOrder[k]]}`));
    back.replaceChildren(...regionShapes(next), ...solutionColumn(next));
    const marks = scene.marks.length > MOST_MARKS ? [] : scene.marks;
    front.replaceChildren(...marks.map((mark) => svg('rect', { class: 'mark', ...corner(next, mark), width: side, height: side, rx: 4 })));
    if (!cells.isConnected) panel.canvas.replaceChildren(grid, back, cells, front);
  }

  return {
    /**
     * @param {string} title
     * @param {MatrixScene} scene
     * @param {boolean} withCuts whether to leave room for the names of cuts, which may come at a later step
     */
    show(title, scene, withCuts) {
      panel.show(title, legendOf(scene), (_, width, height) => {
        const beside = (scene.solution.length > 0 ? SOLUTION_ROOM : 0) + (withCuts ? CUT_ROOM : 0);
        const length = Math.min(width - LABEL_ROOM - beside - 4, height - TOP_ROOM - 2, LARGEST_CELL * scene.rowOrder.length);
        const left = LABEL_ROOM + (width - LABEL_ROOM - beside - length) / 2;
        draw({ left, top: (TOP_ROOM + height - length) / 2, side: length / scene.rowOrder.length, scene });
      });
    },

    /**
     * @param {MouseEvent} event
     * @returns {Place | null} the cell under the pointer
     */
    placeAt(event) {
      if (!frame) return null;
      const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(panel.canvas.getScreenCTM()?.inverse());
      const row = frame.scene.rowOrder[Math.floor((y - frame.top) / frame.side)];
      const column = frame.scene.columnOrder[Math.floor((x - frame.left) / frame.side)];
      return row === undefined || column === undefined ? null : { row, column };
    },
  };
}
