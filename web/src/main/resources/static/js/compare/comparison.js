// The page of a comparison, saved or given by its runs in the URL.
import { find, notice } from '../shared/dom.js';
import { askText, guarded, messageOf } from '../shared/feedback.js';
import { getJson, sendJson } from '../shared/http.js';
import { getParam } from '../shared/url-state.js';
import { unsteadyNotices } from './change.js';
import { showLevels, showTimelines, showTimes } from './comparison-charts.js';
import { differenceTable, runSummaries, showFigureTable } from './comparison-tables.js';
import { deletedRunsNotices, offerRenameAndDelete, savedId } from './saved.js';

const notices = find('#notices', HTMLElement);

/** @param {import('./comparison-tables.js').Comparison} comparison */
function offerSave({ runs }) {
  const button = find('#save', HTMLButtonElement);
  const suggestion = `${runs.length} runs: ${runs[0].matrixName}`.slice(0, 200);
  const save = async () => {
    const name = await askText('Save the comparison', 'Name', suggestion);
    if (name === null) return;
    const { id } = await sendJson('POST', '/api/comparisons', { name, runs: runs.map((run) => run.id) });
    location.replace(`/compare/${id}`);
  };
  button.addEventListener('click', guarded(save));
  button.disabled = false;
}

/** @returns {Promise<string>} the ids, separated by commas */
async function runIds() {
  if (!savedId) return getParam('runs') ?? '';
  /** @type {import('./saved.js').SavedComparison} */
  const saved = await getJson(`/api/comparisons/${savedId}`);
  notices.append(...deletedRunsNotices(saved.deletedRuns));
  return saved.runs.join(',');
}

async function show() {
  const ids = await runIds();
  find('#change-runs', HTMLAnchorElement).search = `chosen=${ids}`;
  if (!ids.includes(',')) throw new Error('Fewer than two runs are left, so there is nothing to compare.');
  /** @type {import('./comparison-tables.js').Comparison} */
  const comparison = await getJson(`/api/compare?${new URLSearchParams({ runs: ids })}`);
  notices.append(...comparison.warnings.map((warning) => notice('warning', warning)));
  const timed = comparison.figures.filter(({ key }) => key !== 'analysis');
  notices.append(...unsteadyNotices(timed.flatMap(({ changes }) => changes)));
  find('#results', HTMLElement).hidden = false;
  find('#runs', HTMLElement).append(...runSummaries(comparison));
  find('#differences', HTMLElement).append(differenceTable(comparison));
  showTimes(comparison);
  showFigureTable(find('#figures', HTMLElement), comparison);
  if (!savedId) offerSave(comparison);
  await Promise.all([showLevels(comparison), showTimelines(comparison)]);
}

if (savedId) offerRenameAndDelete();
show().catch((error) => notices.append(notice('bad', messageOf(error))));
