// The JSON of runs. The API reference describes each field.

/** @typedef {Record<string, string | number | boolean | number[] | undefined>} Options */

/**
 * @typedef {object} Summary
 * @property {string | null} ordering
 * @property {number | null} factorEntries
 * @property {number | null} flops
 * @property {number | null} threadsUsed
 * @property {number | null} factorSeconds
 * @property {number | null} solveSeconds
 * @property {number | null} backwardError
 * @property {number} warnings
 */

/**
 * @typedef {object} Run
 * @property {number} id
 * @property {string} name
 * @property {string[]} tags
 * @property {import('../jobs/types.js').Status} status
 * @property {string | null} error
 * @property {boolean} interrupted
 * @property {boolean} imported
 * @property {number} matrixId
 * @property {string} matrixName
 * @property {Options} options
 * @property {number[]} sequence
 * @property {boolean} ownRightHandSide
 * @property {string} createdAt
 * @property {Summary | null} summary
 */

/**
 * @typedef {object} Timing
 * @property {number} first
 * @property {number} median
 * @property {number} lowerQuartile
 * @property {number} upperQuartile
 * @property {number} min
 * @property {number} max
 * @property {number} samples
 * @property {number} threads
 */

/**
 * @typedef {object} Ordering
 * @property {string} chosen
 * @property {string | null} reason
 * @property {{name: string, factorEntries: number, flops: number, seconds: number}[]} candidates
 * @property {number} blocks
 * @property {number} denseRows
 * @property {number} matchingSeconds
 * @property {number} orderingSeconds
 */

/**
 * @typedef {object} Accuracy
 * @property {number} rightHandSides
 * @property {number} unrefinedBackwardError
 * @property {number | null} conditionEstimate
 * @property {number | null} pivotGrowth
 * @property {{mantissa: number, imaginary: number, exponent: number}} determinant
 * @property {number} offDiagonalPivots
 * @property {boolean | null} grown
 * @property {number | null} solutionError
 */

/** @typedef {{remedies: string[], seconds: number, summary: string}} Recovery */

/**
 * @typedef {object} Levels
 * @property {number[]} levelSizes
 * @property {number} height
 * @property {number} width
 * @property {number} firstPipelineLevel
 * @property {number} criticalPathFlops
 */

/**
 * @typedef {object} Parts
 * @property {number} entries
 * @property {number} sparseEntries
 * @property {number[]} rectangleEntries
 * @property {number[]} triangleEntries
 * @property {string} reason
 */

/**
 * @typedef {object} StepResult
 * @property {number | null} seconds
 * @property {number | null} backwardError
 * @property {boolean} repivoted
 * @property {number} rowsRecomputed
 * @property {Recovery | null} recovery
 * @property {string | null} warning
 * @property {string | null} failure
 */

/** @typedef {'analysis' | 'pivoting' | 'checked' | 'unchecked' | 'solve'} TimedCall */

/**
 * @typedef {object} Report
 * @property {{rows: number, entries: number, complex: boolean, patternOnly: boolean}} matrix
 * @property {Options} options
 * @property {{processor: string, cores: number, system: string, java: string, maxHeapBytes: number, version: string}} machine
 * @property {Ordering | null} ordering
 * @property {number | null} factorEntries
 * @property {number | null} flops
 * @property {string | null} kernel
 * @property {number | null} threadsUsed
 * @property {number | null} memoryBytes
 * @property {number | null} backwardError
 * @property {Accuracy | null} accuracy
 * @property {Recovery | null} recovery
 * @property {Record<TimedCall, Timing | null>} times
 * @property {Levels | null} egraph
 * @property {Levels | null} etree
 * @property {{lower: number[], upper: number[], lowerParts: Parts, upperParts: Parts} | null} partition
 * @property {{percent: number, calls: number, repivots: number, meanSeconds: number, meanRowsRecomputed: number} | null} repivoting
 * @property {{name: string, checked: StepResult, unchecked: StepResult}[]} sequence
 * @property {{topic: string, text: string}[]} findings
 * @property {string[]} warnings
 * @property {{kind: string, message: string, row: number | null, column: number | null} | null} failure
 */

/** @typedef {{firstRow: number, endRow: number, level?: number, mode: string, part: string, factor?: string, slice?: number}} Task */

/**
 * @typedef {object} Span
 * @property {number} thread
 * @property {string} phase
 * @property {string} activity
 * @property {number} startNanos
 * @property {number} endNanos
 * @property {number | null} row
 * @property {number} [awaitedThread]
 * @property {Task} [task]
 * @property {number} [merged]
 */

/** @typedef {{thread: number, phase: string, workNanos: number, dependencyWaitNanos: number, barrierWaitNanos: number}} Total */
/** @typedef {{threads: number, spans: Span[]}} Trace */

/**
 * @typedef {object} Strike
 * @property {boolean} provoked
 * @property {number | null} step
 * @property {number[]} failedRows
 * @property {number[]} recomputedRows
 * @property {number[]} movedColumns
 */

/**
 * @typedef {object} Timeline
 * @property {string} call
 * @property {number} seconds
 * @property {number} threads
 * @property {boolean} coarsened
 * @property {Span[]} spans
 * @property {Total[]} totals
 * @property {Strike | null} repivot
 * @property {number | null} allSpans
 * @property {{usedNanos: number, wantedNanos: number}[] | null} processorTimes
 */

export {};
