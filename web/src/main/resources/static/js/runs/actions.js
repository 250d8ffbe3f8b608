// What more than one page does with a run.
import { el } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { sendJson } from '../shared/http.js';

/**
 * Queues a run like this one, and opens it.
 * @param {number} id
 * @param {Record<string, unknown>} [changes]
 */
export async function runAgain(id, changes = {}) {
  const queued = await sendJson('POST', `/api/runs/${id}/again`, changes);
  location.assign(`/runs/${queued.id}`);
}

/**
 * @param {string} label
 * @param {number} id
 * @param {import('./types.js').Options} changes
 */
export function runAgainButton(label, id, changes) {
  return el('button', { type: 'button', class: 'small', onclick: guarded(() => runAgain(id, changes)) }, label);
}

/** The experiments that vary one run, by their kinds. */
const COMPARISONS = { presets: 'Paper against fast', additions: 'What each addition buys', alpha: 'Sweep α', slices: 'Sweep m', threshold: 'Sweep ε' };

/**
 * @param {HTMLElement} host
 * @param {import('./types.js').Run} run
 * @param {import('./types.js').Report} report
 */
export function offerComparisons(host, { matrixId, options }, { times }) {
  if (!times.checked) return;
  /** @param {string} kind */
  const start = async (kind) => {
    const request = { kind, matrices: [matrixId], options: { ...options, repivotPercent: undefined }, repeatBaseline: kind !== 'presets' };
    const { id, runs } = await sendJson('POST', '/api/experiments', request);
    location.assign(runs.length === 2 ? `/compare?runs=${runs}` : `/compare/${id}`);
  };
  const buttons = Object.entries(COMPARISONS).map(([kind, label]) => el('button', { type: 'button', class: 'small', onclick: guarded(() => start(kind)) }, label));
  host.append(el('span', { class: 'muted' }, 'Compare on this matrix:'), ...buttons);
  host.hidden = false;
}
