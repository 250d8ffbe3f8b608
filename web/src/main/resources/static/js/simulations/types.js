// The shapes that /api/simulations answers with.

/**
 * @typedef {object} Report
 * @property {{title: string, nodes: number, elements: Record<string, number>, linear: boolean, steps: number}} circuit
 * @property {{rows: number, entries: number}} matrix
 * @property {{processor: string, cores: number, java: string, version: string}} machine
 * @property {{chosen: string} | null} ordering
 * @property {number | null} factorEntries
 * @property {number | null} flops
 * @property {string | null} kernel
 * @property {number | null} threadsUsed
 * @property {number} backwardError
 * @property {{operatingPointStage: string | null, operatingPointIterations: number, operatingPointSearches: number | null, iterations: number,
 *   repivots: number, rowsRecomputed: number, solves: number, splitSteps: number, timeSteps: number | null,
 *   rejectedSteps: number | null, recoveries: number | null}} newton
 * @property {{analysis: number, factor: number, solve: number, total: number}} times
 * @property {Sweep[] | null} sweeps
 * @property {string[] | null} standIns
 * @property {string[]} notes
 * @property {string[]} warnings
 */

/**
 * @typedef {object} Simulation
 * @property {number} id
 * @property {string} name
 * @property {string[]} tags
 * @property {'queued' | 'running' | 'done' | 'failed' | 'cancelled'} status
 * @property {string | null} error
 * @property {boolean} interrupted
 * @property {boolean} imported
 * @property {{fileName: string, main: string, sha256: string}} netlist
 * @property {{factorization: string, method: string, threads: number | null, fixedStep?: boolean, standIns?: boolean}} options
 * @property {string} createdAt
 * @property {Report | null} report
 */

/**
 * @typedef {object} Span one iteration, or several taken together
 * @property {number} number
 * @property {number} count
 * @property {string} stage
 * @property {number} level
 * @property {number} largestChange
 * @property {number} factorSeconds
 * @property {number} solveSeconds
 * @property {number} repivots
 * @property {number} rowsRecomputed
 * @property {number} backwardError
 */

/** @typedef {{index: number, name: string, operatingPoint: number | null, output: boolean, hasWaveform: boolean}} Signal */
/** @typedef {{index: number, name: string, times: number[], values: number[], points?: number[]}} Trace */
/** @typedef {{analysis: 'ac' | 'dc', variables: string[], points: number, firstIteration: number}} Sweep */

export {};
