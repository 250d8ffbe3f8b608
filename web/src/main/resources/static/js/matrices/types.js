// The API's descriptions of a matrix.

/** @typedef {{empty: number, dense: number, longest: number, longestIndex: number, histogram: number[]}} Lines */

/**
 * @typedef {object} MatrixFacts
 * @property {number} rows
 * @property {number} columns
 * @property {number} entries
 * @property {boolean} complex
 * @property {boolean} patternOnly
 * @property {number} rightHandSides
 * @property {boolean} labelled
 * @property {number} structuralRank
 * @property {number} zeroDiagonals
 * @property {Lines} rowLengths
 * @property {Lines} columnLengths
 * @property {{pattern: number, values: number | null} | null} symmetry
 * @property {{storedZeros: number, smallest: number, largest: number, firstDecade: number, histogram: number[]} | null} values
 */

/**
 * @typedef {object} StoredMatrix
 * @property {number} id
 * @property {string} name
 * @property {string} notes
 * @property {string} origin
 * @property {string[]} importNotes
 * @property {MatrixFacts} facts
 */

/** @typedef {{row: number, column: number, parts: number[]}} PreviewValue */

/**
 * @typedef {object} ReadingPreview
 * @property {string} name
 * @property {string} description
 * @property {number} rows
 * @property {number} columns
 * @property {number} rightHandSides
 * @property {PreviewValue[]} corner
 * @property {PreviewValue[]} sideCorner
 * @property {string[]} rowLabels
 * @property {number} bins
 * @property {number[]} filledBins
 */

export {};
