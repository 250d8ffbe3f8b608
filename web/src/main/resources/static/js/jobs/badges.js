// The badges that say how a run or a simulation stands.
import { el } from '../shared/dom.js';

/** @typedef {import('./types.js').Job} Job */

export const STATUS_TONES = { queued: '', running: 'info', done: 'good', failed: 'bad', cancelled: '' };

/** @param {Pick<Job, 'status' | 'error' | 'interrupted'> & {summary?: {warnings: number} | null}} job */
export function statusBadge(job) {
  if (job.interrupted) return el('span', { class: 'badge warning' }, 'interrupted');
  if (job.status === 'done' && job.summary?.warnings) return el('span', { class: 'badge warning' }, 'warning');
  return el('span', { class: `badge ${STATUS_TONES[job.status]}`, title: job.error }, job.status);
}

/**
 * @param {Pick<Job, 'tags' | 'imported'>} job
 * @param {string} [list] the page that a tag leads to
 */
export function tagBadges(job, list = '/runs') {
  const tags = job.tags.map((tag) => el('a', { class: 'badge info', href: `${list}?tag=${encodeURIComponent(tag)}` }, tag));
  return job.imported ? [el('span', { class: 'badge' }, 'imported'), ...tags] : tags;
}
