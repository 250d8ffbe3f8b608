// The page of a comparison, saved or given by its runs in the URL.
import { followJob } from '../jobs/progress.js';
import { trustNotices } from '../runs/trust.js';
import { find, notice } from '../shared/dom.js';
import { messageOf } from '../shared/feedback.js';
import { getJson, sendJson } from '../shared/http.js';
import { doubtNotices, doubtsAbout } from './change.js';
import { showLevels, showPatterns, showTimelines, showTimes } from './comparison-charts.js';
import { differenceTable, runName, runSummaries, showFigureTable } from './comparison-tables.js';
import { comparedIds, offerRenameAndDelete, offerSave, savedId } from './saved.js';

const notices = find('#notices', HTMLElement);

/** @param {{id: number}[]} runs */
async function runAllAgain(runs) {
  const ids = [];
  for (const { id } of runs) ids.push((await sendJson('POST', `/api/runs/${id}/again`, {})).id);
  location.assign(`/compare?runs=${ids}`);
}

async function show() {
  const ids = await comparedIds('run', notices);
  find('#change-runs', HTMLAnchorElement).search = `chosen=${ids}`;
  if (!ids.includes(',')) throw new Error('Fewer than two runs are left, so there is nothing to compare.');
  /** @type {import('../runs/types.js').Report[]} */
  const reports = [];
  for (const id of ids.match(/\d+/g) ?? []) reports.push((await followJob(notices, { url: `/api/runs/${id}`, cancelUrl: `/api/runs/${id}/cancel` })).report);
  /** @type {import('./comparison-tables.js').Comparison} */
  const comparison = await getJson(`/api/compare?${new URLSearchParams({ runs: ids })}`);
  notices.append(...comparison.warnings.map((warning) => notice('warning', warning)));
  notices.append(...comparison.runs.flatMap((run, k) => trustNotices(reports[k], runName(run))));
  const timed = comparison.figures.filter(({ key }) => key !== 'analysis');
  const disturbed = comparison.runs.filter(({ id }) => comparison.disturbedRuns.includes(id)).map(runName);
  notices.append(...doubtNotices(doubtsAbout(timed.flatMap(({ changes }) => changes), disturbed), () => runAllAgain(comparison.runs)));
  find('#results', HTMLElement).hidden = false;
  find('#runs', HTMLElement).append(...runSummaries(comparison));
  find('#differences', HTMLElement).append(differenceTable(comparison));
  showTimes(comparison);
  showFigureTable(find('#figures', HTMLElement), comparison);
  if (!savedId) offerSave('run', comparison.runs.map((run) => run.id), comparison.runs[0].matrixName);
  showLevels(comparison, reports);
  await Promise.all([showPatterns(comparison, reports), showTimelines(comparison, reports)]);
}

if (savedId) offerRenameAndDelete();
show().catch((error) => notices.append(notice('bad', messageOf(error))));
