// The EGraph, the ETree or the graph of the matrix, with a node for each row.
import { svg } from '../shared/dom.js';
import { layoutByDistance, layoutByLevel } from './graph-layout.js';
import { shownAt } from './recording.js';

/** @typedef {import('./recording.js').Graph} Graph */
/** @typedef {import('./graph-layout.js').Layout} Layout */
/** @typedef {import('./graph-layout.js').Point} Point */

const LEVEL_LABEL_ROOM = 20;
const ARROW_LENGTH = 8;

/** The legend's entry for each state of a row that needs one. */
const STATES = new Map([
  ['active', { color: 'work', label: 'In hand' }],
  ['waiting', { color: 'dependency-wait', label: 'Waits' }],
  ['done', { color: 'muted', label: 'Finished' }],
  ['failed', { color: 'repivot', label: 'Pivot fails' }],
  ['restart', { color: 'restart', label: 'Restarts' }],
  ['redone', { color: 'repivot', label: 'Redone' }],
  ['separator', { color: 'separator', label: 'Separator' }],
]);

/**
 * @param {Point} from
 * @param {Point} towards
 * @param {number} distance
 */
function stepTowards(from, towards, distance) {
  const share = distance / (Math.hypot(towards.x - from.x, towards.y - from.y) || 1);
  return { x: from.x + (towards.x - from.x) * share, y: from.y + (towards.y - from.y) * share };
}

/**
 * The control point of an edge that bends as little as it can while passing no other node.
 * @param {import('./recording.js').Edge} edge
 * @param {Layout} layout
 * @param {number} height
 */
function bend(edge, { points, radius }, height) {
  const [a, b] = [points[edge.from], points[edge.to]];
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const others = points.filter((point) => point !== a && point !== b);
  const offsets = [0, 1.6, -1.6, 3.2, -3.2, 5, -5, 7.5, -7.5];
  const controls = offsets.map((offset) => ({
    x: (a.x + b.x) / 2 + ((b.y - a.y) / length) * offset * radius,
    y: (a.y + b.y) / 2 - ((b.x - a.x) / length) * offset * radius,
  }));
  /** @param {Point} control */
  const isClear = (control) =>
    Array.from({ length: 19 }, (_, k) => (k + 1) / 20).every((t) => {
      const x = (1 - t) ** 2 * a.x + 2 * t * (1 - t) * control.x + t ** 2 * b.x;
      const y = (1 - t) ** 2 * a.y + 2 * t * (1 - t) * control.y + t ** 2 * b.y;
      return y > 0 && y < height && others.every((point) => Math.hypot(point.x - x, point.y - y) > radius + 3);
    });
  const clear = controls.filter(isClear);
  // An edge of the tree may join the same nodes as an overlay, and has the first choice.
  const choice = ['overlay', 'repivot'].includes(edge.kind) ? 1 : 0;
  return clear[choice] ?? controls[2 * choice];
}

/**
 * @param {import('./recording.js').Edge} edge
 * @param {Layout} layout
 * @param {number} height
 */
function edgeShape(edge, layout, height) {
  const directed = layout.bands.length > 0;
  const control = bend(edge, layout, height);
  const start = stepTowards(layout.points[edge.from], control, layout.radius);
  const tip = stepTowards(layout.points[edge.to], control, layout.radius + (directed ? 1 : 0));
  const end = directed ? stepTowards(tip, control, ARROW_LENGTH) : tip;
  const [dx, dy] = [(tip.y - end.y) * 0.45, (end.x - tip.x) * 0.45];
  return svg(
    'g',
    { 'data-ends': `${edge.from} ${edge.to}` },
    svg('path', { d: `M${start.x} ${start.y}Q${control.x} ${control.y} ${end.x} ${end.y}` }),
    directed && svg('polygon', { points: `${tip.x},${tip.y} ${end.x + dx},${end.y + dy} ${end.x - dx},${end.y - dy}` }),
  );
}

/**
 * @param {Graph} graph
 * @param {Layout} layout
 * @param {number} height
 */
function levelBands({ firstPipelineLevel }, { bands }, height) {
  const narrowest = Math.min(...bands.map((band) => band.to - band.from));
  return bands.flatMap(({ from, to }, level) => {
    const mode = firstPipelineLevel < 0 ? '' : level < firstPipelineLevel ? 'cluster' : 'pipeline';
    const label = narrowest >= 56 ? `Level ${level + 1}` : level + 1;
    return [
      svg('rect', { class: `band ${mode}`, x: from + 1, y: 0, width: to - from - 2, height, rx: 4 }),
      (narrowest >= 18 || level % 2 === 0) &&
        svg('text', { class: 'axis-label', x: (from + to) / 2, y: height + LEVEL_LABEL_ROOM / 2 + 1 }, label),
    ];
  });
}

/**
 * Says for each edge whether it stands out or fades, so that a step's own edges show even in a crowded graph.
 * @param {Graph} graph
 * @param {import('./recording.js').Step} step
 * @param {number} index the step's
 * @returns {(edge: import('./recording.js').Edge) => string}
 */
function emphasis(graph, { rows }, index) {
  const edges = shownAt(graph.edges, index);
  const crowded = edges.length > 2.5 * rows.length;
  const stressActive = !crowded || rows.filter((state) => state === 'active').length <= 2;
  const overlaid = edges.some((edge) => edge.kind === 'overlay');
  if (graph.levels.length > 0) {
    return ({ to, kind }) => {
      if (stressActive && rows[to] === 'active') return 'in-hand';
      return crowded && !(overlaid && kind === 'plain') ? 'faint' : '';
    };
  }
  const newFill = graph.edges.filter(({ since, item }) => since === index && item.kind === 'fill').map(({ item }) => item);
  return (edge) => {
    const ends = [rows[edge.from], rows[edge.to]];
    if (newFill.includes(edge)) return '';
    if (ends.includes('done')) return 'faint';
    if (stressActive && ends.includes('active')) return 'in-hand';
    return crowded ? 'faint' : '';
  };
}

/**
 * All of a graph that is the same at every step. Laying it out and bending its edges is most of the work.
 * @param {Graph} graph
 * @param {number} rows
 * @param {number} width
 * @param {number} fullHeight
 */
function drawingOf(graph, rows, width, fullHeight) {
  const byLevel = graph.levels.length > 0;
  const height = fullHeight - (byLevel ? LEVEL_LABEL_ROOM : 0);
  const all = graph.edges.map((edge) => edge.item);
  const own = all.filter((edge) => edge.kind === 'plain');
  const layout = byLevel
    ? layoutByLevel(graph.levels, own.length > 0 ? own : all, width, height)
    : layoutByDistance(rows, own, width, height);
  const shapes = all.map((edge) => edgeShape(edge, layout, height));
  const nodes = layout.points.map(({ x, y }, row) =>
    svg(
      'g',
      { 'data-rows': row },
      svg('circle', { cx: x, cy: y, r: layout.radius }),
      svg('text', { x, y, 'font-size': layout.radius * 1.05 + 1 }, row + 1),
    ),
  );
  const edges = svg('g');
  return { graph, width, fullHeight, shapes, nodes, edges, root: svg('g', {}, levelBands(graph, layout, height), edges, nodes) };
}

/** @type {WeakMap<SVGSVGElement, ReturnType<typeof drawingOf>>} */
const drawings = new WeakMap();

/**
 * @param {import('./panel.js').Panel} panel
 * @param {Graph} graph
 * @param {import('./recording.js').Step} step
 * @param {number} index the step's
 */
export function showGraph(panel, graph, step, index) {
  const divide = graph.firstPipelineLevel;
  const modes = [
    ...(divide > 0 ? [{ color: 'cluster', label: 'Cluster' }] : []),
    ...(divide >= 0 && graph.levels.includes(divide) ? [{ color: 'pipeline', label: 'Pipeline' }] : []),
  ];
  // Beside the modes and a failure there is no room for the plainest state.
  const named = (/** @type {string} */ state) => state !== 'done' || modes.length === 0 || !step.rows.includes('failed');
  const edges = shownAt(graph.edges, index);
  const emphasisOf = emphasis(graph, step, index);
  const key = [
    ...modes,
    ...[...STATES].filter(([state]) => step.rows.includes(state) && named(state)).map(([, item]) => item),
    ...(edges.some((edge) => edge.kind === 'fill') ? [{ color: 'fill', label: 'From fill' }] : []),
  ];
  panel.show(graph.title, key, (canvas, width, fullHeight) => {
    let drawing = drawings.get(canvas);
    if (drawing?.graph !== graph || drawing.width !== width || drawing.fullHeight !== fullHeight) {
      drawing = drawingOf(graph, step.rows.length, width, fullHeight);
      drawings.set(canvas, drawing);
    }
    const { shapes, nodes, root } = drawing;
    graph.edges.forEach(({ item }, k) => shapes[k].setAttribute('class', `edge ${item.kind} ${emphasisOf(item)}`));
    nodes.forEach((node, row) => node.setAttribute('class', `node ${step.rows[row]}`));
    const shown = shapes.filter((_, k) => graph.edges[k].since <= index);
    // Edges only ever join a graph, so their number tells which they are.
    if (drawing.edges.childElementCount !== shown.length) drawing.edges.replaceChildren(...shown);
    if (!root.isConnected) canvas.replaceChildren(root);
  });
}
