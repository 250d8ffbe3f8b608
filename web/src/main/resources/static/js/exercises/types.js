// The JSON of exercises. Rows, columns and levels count from 0.

/** @typedef {import('../lessons/recording.js').Place} Place */
/** @typedef {{parents: number[], failed: number, unfinished: number[]}} Stopped */
/** @typedef {{threads: number, costs: number[], needs: number[][], schedulerTime: number}} Workload */

/**
 * @typedef {object} Task
 * @property {'fill' | 'levels' | 'etree' | 'lanes' | 'restart' | 'cuts'} kind
 * @property {string} title
 * @property {string} text
 * @property {number} size
 * @property {Place[]} entries
 * @property {Place[]} fill
 * @property {number} slices only for cuts
 * @property {Stopped} stopped only for restart
 * @property {Workload} workload only for lanes
 */

/** @typedef {{places?: Place[], numbers?: number[], lanes?: number[][]}} Answer */
/** @typedef {{correct: boolean, explanation: string, lesson: string, given: Answer, solution: Answer, solutionText: string}} Marking */
/** @typedef {{task: Task, marking: Marking | null}} Item */

/**
 * The controls and pictures with which one kind of exercise is answered.
 * @typedef {object} Board
 * @property {HTMLElement[]} parts
 * @property {() => Answer} read throws if the answer is not complete
 * @property {(answer: Answer) => void} write
 */

export {};
