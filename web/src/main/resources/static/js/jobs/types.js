// What the JSON of runs and of simulations has in common.

/** @typedef {'queued' | 'running' | 'done' | 'failed' | 'cancelled'} Status */
/** @typedef {{ahead: number, stage: string, fraction: number, seconds: number, waitSeconds: number | null}} Progress */

/**
 * @typedef {object} Job
 * @property {number} id
 * @property {string} name
 * @property {string[]} tags
 * @property {Status} status
 * @property {string | null} error
 * @property {boolean} interrupted
 * @property {boolean} imported
 */

/** The most jobs in one comparison. */
export const MOST_COMPARED = 8;
