// The page of one simulation.
import { followJob } from '../runs/progress.js';
import { find } from '../shared/dom.js';
import { askText, confirmAction, guarded } from '../shared/feedback.js';
import { sendJson } from '../shared/http.js';
import { API, compareFactorizations } from './common.js';
import { showConvergence } from './convergence.js';
import { showIterations } from './iterations.js';
import { showSignals } from './signals.js';
import { showDetails, showSummary } from './summary.js';

const id = Number(find('main', HTMLElement).dataset.simulation);
const url = `${API}/${id}`;

/** @type {Record<string, () => Promise<void>>} */
const ACTIONS = {
  'compare-factorizations': () => compareFactorizations(id),
  async again() {
    location.assign(`/simulations/${(await sendJson('POST', `${url}/again`, {})).id}`);
  },
  async rename() {
    const heading = find('h1', HTMLElement);
    const name = await askText('Rename the simulation', 'Name', heading.textContent ?? '');
    if (name !== null) heading.textContent = (await sendJson('PATCH', url, { name })).name;
  },
  async delete() {
    const text = 'Its netlist and results go too. This cannot be undone.';
    if (!(await confirmAction('Delete this simulation?', text, 'Delete'))) return;
    await sendJson('DELETE', url);
    location.assign('/simulations');
  },
};

for (const [name, action] of Object.entries(ACTIONS)) {
  find(`#${name}`, HTMLButtonElement).addEventListener('click', guarded(action));
}

await guarded(async () => {
  const summary = find('#summary', HTMLElement);
  /** @type {import('./types.js').Simulation} */
  const simulation = await followJob(summary, { url, cancelUrl: `${url}/cancel` });
  showSummary(summary, simulation);
  const { report, options } = simulation;
  if (!report) return;
  showDetails(find('#details', HTMLElement), options, report);
  await Promise.all([showSignals(url), showConvergence(url, options.factorization), showIterations(url, report.newton.iterations)]);
})();
