// The JSON of assignments and of the class.

/** @typedef {{id: number, name: string, kinds: string[], createdAt: string, shared: boolean, answered: number, solved: number}} Assignment */
/** @typedef {{id: number, name: string, joinedAt: string, storedBytes: number}} Student */
/** @typedef {{id: number, name: string, correct: (boolean | null)[], answered: number, solved: number, lastAnswerAt: string | null}} StudentResult */

export {};
