// The page of one simulation.
import { tagBadges } from '../jobs/badges.js';
import { followJob, isPending } from '../jobs/progress.js';
import { askTags } from '../jobs/tags.js';
import { find, showName } from '../shared/dom.js';
import { askText, confirmAction, guarded } from '../shared/feedback.js';
import { getJson, sendJson } from '../shared/http.js';
import { moveToBin } from '../shared/undo.js';
import { API, compareFactorizations, statusOf } from './common.js';
import { showConvergence } from './convergence.js';
import { showIterations } from './iterations.js';
import { showSignals } from './signals.js';
import { showDetails, showSummary } from './summary.js';
import { showSweeps } from './sweeps.js';

const id = Number(find('main', HTMLElement).dataset.simulation);
const url = `${API}/${id}`;

/** @type {import('./types.js').Simulation} */
let simulation;

/** @param {import('./types.js').Simulation} latest */
function showHeader(latest) {
  simulation = latest;
  showName(simulation.name);
  find('#badges', HTMLElement).replaceChildren(statusOf(simulation), ...tagBadges(simulation, '/simulations'));
}

/** @type {Record<string, () => Promise<void>>} */
const ACTIONS = {
  'compare-factorizations': () => compareFactorizations(id),
  async again() {
    location.assign(`/simulations/${(await sendJson('POST', `${url}/again`)).id}`);
  },
  async rename() {
    const name = await askText('Rename the simulation', 'Name', simulation.name);
    if (name !== null) showHeader(await sendJson('PATCH', url, { name }));
  },
  async 'edit-tags'() {
    const tags = await askTags('Tag the simulation', simulation.tags);
    if (tags) showHeader(await sendJson('PATCH', url, { tags }));
  },
  async delete() {
    const text = 'It goes to the bin, with its netlist and results.';
    if (!(await confirmAction('Delete this simulation?', text, 'Delete'))) return;
    await moveToBin(url);
    location.replace('/simulations');
  },
};

await guarded(async () => {
  showHeader(await getJson(url));
  for (const [name, action] of Object.entries(ACTIONS)) {
    find(`#${name}`, HTMLButtonElement).addEventListener('click', guarded(action));
  }
  const summary = find('#summary', HTMLElement);
  if (isPending(simulation.status)) showHeader(await followJob(summary, { url, cancelUrl: `${url}/cancel` }));
  showSummary(summary, simulation);
  const { report, options } = simulation;
  if (!report) return;
  showDetails(find('#details', HTMLElement), options, report);
  await Promise.all([
    showSignals(url, Boolean(report.standIns?.length)),
    showSweeps(url, report),
    showConvergence(url, options.factorization),
    showIterations(url, report.newton.iterations),
  ]);
})();
