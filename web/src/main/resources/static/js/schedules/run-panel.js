// The schedule simulator on a run's page.
import { followJob } from '../jobs/progress.js';
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { getJson, sendJson } from '../shared/http.js';
import { simulatorPanel } from './simulator.js';

const host = find('#simulator', HTMLElement);
const runUrl = `/api/runs/${host.dataset.run}`;

/**
 * Runs the matrix again with the same options on other threads, which gives the curve a measured point.
 * @param {number} threads
 * @param {HTMLElement} progress
 */
async function measure(threads, progress) {
  const run = await getJson(runUrl);
  const options = { ...run.options, threads, maxThreads: undefined, repivotPercent: undefined };
  const { id } = await sendJson('POST', `/api/matrices/${run.matrixId}/runs`, options);
  progress.replaceChildren();
  const ended = await followJob(progress, { url: `/api/runs/${id}`, cancelUrl: `/api/runs/${id}/cancel` });
  await panel.refresh();
  if (ended.status === 'failed') throw new Error(ended.error);
}

/** @param {import('./simulator-charts.js').Study} study */
function offerMeasurements({ measured, bySlices }) {
  const wanted = bySlices.length > 0 ? [1] : [1, 2, 4, 8, 16].filter((t) => t <= navigator.hardwareConcurrency);
  const missing = wanted.filter((threads) => !measured.some((point) => point.threads === threads));
  if (measured.length === 0 && bySlices.length === 0) return null;
  const row = el('div', { class: 'actions' });
  for (const threads of missing) {
    const onclick = guarded(() => measure(threads, row));
    row.append(el('button', { type: 'button', onclick }, `Measure on ${threads} thread${threads === 1 ? '' : 's'}`));
  }
  return missing.length > 0 ? row : null;
}

const panel = simulatorPanel(host, {
  initial: { graph: 'egraph', threads: 8 },
  request: (query) => getJson(`${runUrl}/schedule?${query}`),
  offer: offerMeasurements,
});
panel.refresh();
