// The rows that are chosen in a run's linked pictures.

/** @typedef {import('./types.js').Span} Span */

export class Choice {
  /** How many chosen rows come before each row. */
  #before;
  /** @type {Set<Span>} */
  #spans;
  /** @type {Set<number>} */
  #levels;

  /**
   * @param {number[]} egraph each row's level
   * @param {(row: number) => boolean} isChosen
   * @param {string} text what was chosen
   * @param {Span[]} [spans] light up instead of all that hold a chosen row
   */
  constructor(egraph, isChosen, text, spans = []) {
    this.text = text;
    this.rows = egraph.map((_, row) => row).filter(isChosen);
    this.#spans = new Set(spans);
    this.#levels = new Set(this.rows.map((row) => egraph[row]));
    this.#before = new Int32Array(egraph.length + 1);
    for (const row of this.rows) this.#before[row + 1] = 1;
    for (let row = 0; row < egraph.length; row++) this.#before[row + 1] += this.#before[row];
  }

  /**
   * The rows of some spans' tasks, and those that they waited for.
   * @param {number[]} egraph
   * @param {Span[]} spans
   * @param {string} text
   */
  static ofSpans(egraph, spans, text) {
    const chosen = new Uint8Array(egraph.length);
    for (const span of spans) {
      const { task, row } = span;
      if (row !== null && (!task || span.activity !== 'work')) chosen[row] = 1;
      const level = levelInSolve(span);
      for (let k = task?.firstRow ?? 0; k < (task?.endRow ?? 0); k++) chosen[k] ||= Number(level === undefined || egraph[k] === level);
    }
    // In a solve, every row has its turn in both factors.
    const onlyThese = spans[0]?.phase === 'solve' || spans[0]?.activity === 'barrier-wait';
    return new Choice(egraph, (row) => chosen[row] === 1, text, onlyThese ? spans : []);
  }

  /** @param {Span} span */
  lights(span) {
    if (this.#spans.size > 0) return this.#spans.has(span);
    if (span.activity !== 'work') return false;
    const first = span.task?.firstRow ?? span.row;
    if (first === null) return false;
    const level = levelInSolve(span);
    return this.#before[span.task?.endRow ?? first + 1] > this.#before[first] && (level === undefined || this.#levels.has(level));
  }
}

/**
 * The levels of the solve with L are those of the EGraph, which tells which rows of a task's range belong to it.
 * @param {Span} span
 */
function levelInSolve({ task, merged }) {
  return task?.factor === 'lower' && !merged ? task.level : undefined;
}
