// The shape of a recorded lesson, as the server sends it. Rows and columns are the student's own, from 0.

/** @typedef {{row: number, column: number, value: number}} Entry */
/** @typedef {{size: number, entries: Entry[]}} SmallMatrix */
/** @typedef {{row: number, column: number}} Place */
/** @typedef {Place & {fill: boolean, value?: string | null, factor?: string | null}} Cell the factor shows once its row is finished */
/** @typedef {{kind: string, top: number, bottom: number}} Region */
/** @typedef {{from: number, to: number, kind: string}} Edge */
/** @typedef {{thread: number, kind: string, start: number, end: number, label: string, rows: number[]}} Span */
/**
 * @template T
 * @typedef {{since: number, item: T}} Timed
 */
/** @typedef {{title: string, cells: Timed<Cell>[], regions: Timed<Region>[]}} Grid */
/** @typedef {{title: string, levels: number[], firstPipelineLevel: number, edges: Timed<Edge>[]}} Graph */
/** @typedef {{threads: number, start: number, end: number, unit: string, spans: Span[]}} Lanes */
/** @typedef {{title: string, lines: string[]}} Listing */

/**
 * @typedef {object} Step
 * @property {string} text
 * @property {{grid: number, graph: number, lanes: number, listing: number}} pictures
 * @property {number[]} lines
 * @property {number} time
 * @property {number[]} rowOrder
 * @property {number[]} columnOrder
 * @property {string[]} rows each row's state
 * @property {Place[]} marks
 * @property {number} region
 * @property {{value: string, wrong: boolean}[]} solution
 * @property {Record<string, string>} instead what it shows in place of a setting, or of the `example`
 */

/**
 * @typedef {object} Question
 * @property {string} text
 * @property {string[]} choices
 * @property {boolean} several
 * @property {number[]} correct
 * @property {string} explanation
 * @property {SmallMatrix | null} [matrix]
 * @property {Record<string, number>} settings
 */

/**
 * @typedef {object} Recording
 * @property {Step[]} steps
 * @property {Grid[]} grids
 * @property {Graph[]} graphs
 * @property {Lanes[]} lanes
 * @property {Listing[]} listings
 * @property {number} overview
 * @property {Place[]} fill
 * @property {Question} question
 */

/**
 * The parts of a picture that show at a step.
 * @template T
 * @param {Timed<T>[]} parts
 * @param {number} step
 */
export function shownAt(parts, step) {
  return parts.filter((part) => part.since <= step).map((part) => part.item);
}

/**
 * What the matrix's picture shows at a step.
 * @param {Recording} recording
 * @param {number} index
 */
export function matrixAt(recording, index) {
  const step = recording.steps[index];
  const { title, cells, regions } = recording.grids[step.pictures.grid];
  return { title, scene: { ...step, cells: shownAt(cells, index), regions: shownAt(regions, index) }, withCuts: regions.length > 0 };
}
