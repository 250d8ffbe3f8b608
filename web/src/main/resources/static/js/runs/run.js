// The page of one run: its progress while it lasts, and its sections afterwards.
import { statusBadge, tagBadges } from '../jobs/badges.js';
import { followJob, isPending } from '../jobs/progress.js';
import { askTags } from '../jobs/tags.js';
import { el, find, notice, showName } from '../shared/dom.js';
import { askText, confirmAction, guarded } from '../shared/feedback.js';
import { plural } from '../shared/format.js';
import { getJson, sendJson } from '../shared/http.js';
import { moveToBin } from '../shared/undo.js';
import { offerComparisons, runAgain } from './actions.js';
import { showContest } from './contest.js';
import { showDetails } from './details.js';
import { showLevels } from './levels.js';
import { showLinked } from './linked.js';
import { showPartition } from './partition.js';
import { showSequence } from './sequence.js';
import { showStages } from './stages.js';
import { showSummary } from './summary.js';
import { offerTour } from './tour.js';
import { trustNotices } from './trust.js';

/** @typedef {import('./types.js').Run} Run */
/** @typedef {import('./types.js').Report} Report */

const page = find('#run', HTMLElement);
const api = `/api/runs/${page.dataset.run}`;
const part = (/** @type {string} */ id) => find(`#${id}`, HTMLElement);

/** A section counts as the current one once its top is this near the window's. */
const CURRENT_WITHIN_PIXELS = 200;

/** @param {Run} run */
function showHeader(run) {
  showName(run.name);
  part('badges').replaceChildren(statusBadge(run), ...tagBadges(run));
}

/** @param {Run} run */
function offerActions(run) {
  /** @param {Partial<Run>} changes */
  const edit = async (changes) => showHeader(Object.assign(run, await sendJson('PATCH', api, changes)));
  /** @type {Record<string, () => Promise<void>>} */
  const actions = {
    again: () => runAgain(run.id),
    async change() {
      part('changes').hidden = !part('changes').hidden;
      part('change').ariaExpanded = String(!part('changes').hidden);
    },
    async rename() {
      const name = await askText('Rename the run', 'Name', run.name);
      if (name !== null) await edit({ name });
    },
    async 'edit-tags'() {
      const tags = await askTags('Tag the run', run.tags);
      if (tags) await edit({ tags });
    },
    async delete() {
      if (!(await confirmAction('Delete this run?', 'It goes to the bin. The matrix stays.', 'Delete'))) return;
      await moveToBin(api);
      location.assign('/runs');
    },
  };
  for (const [id, action] of Object.entries(actions)) part(id).addEventListener('click', guarded(action));
}

/**
 * @param {Run} run
 * @param {Report | null} report
 */
function showNotices(run, report) {
  const known = report?.ordering ? ' What follows was found before that.' : '';
  const notices = [
    run.status === 'cancelled' && notice('info', 'This run was cancelled, so it has no results.'),
    run.error !== null && notice(run.interrupted ? 'warning' : 'bad', el('strong', {}, 'No solution. '), run.error, known),
    report?.matrix.patternOnly &&
      report.ordering &&
      notice('info', 'The matrix is a pattern with no values. It can be ordered and scheduled, but not factored or solved.'),
    ...(report ? trustNotices(report) : []),
  ].filter((one) => one instanceof HTMLElement);
  part('notices').replaceChildren(...notices);
  part('notices').hidden = notices.length === 0;
}

/** The panels of other features may compute for seconds, so they start only when the run's own sections stand. */
function startPanels() {
  for (const panel of page.querySelectorAll('template')) panel.replaceWith(document.importNode(panel.content, true));
}

/**
 * The browser looked for the anchor while its section was hidden, and a panel above it may yet grow. So it is kept in
 * view until the reader takes over.
 */
function holdAnchor() {
  const anchor = document.getElementById(location.hash.slice(1));
  if (!anchor) return;
  const growth = new ResizeObserver(() => anchor.scrollIntoView());
  growth.observe(page);
  for (const event of ['wheel', 'pointerdown', 'keydown']) addEventListener(event, () => growth.disconnect(), { once: true });
}

function showTabs() {
  const sections = [...page.querySelectorAll('section[data-tab]:not([hidden])')];
  const links = sections.map((section) => el('a', { href: `#${section.id}` }, section.getAttribute('data-tab')));
  part('sections').replaceChildren(...links);
  const markCurrent = () => {
    const passed = sections.filter((section) => section.getBoundingClientRect().top < CURRENT_WITHIN_PIXELS).length;
    const atEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
    const current = atEnd ? links.length - 1 : Math.max(0, passed - 1);
    links.forEach((link, k) => (link.ariaCurrent = k === current ? 'location' : null));
  };
  addEventListener('scroll', markCurrent, { passive: true });
  markCurrent();
}

/**
 * @param {Run} run
 * @param {Report} report
 */
async function showReport(run, report) {
  const { matrix, ordering } = report;
  const size = `${plural(matrix.rows, 'row')}, ${plural(matrix.entries, 'entry', 'entries')}`;
  part('matrix-size').textContent = matrix.complex ? `${size}, complex` : size;
  // One section's trouble leaves the others standing.
  const sections = [
    () => ordering && showSummary(part('summary'), report),
    () => ordering && offerComparisons(part('comparing'), run, report),
    () => showStages(part('stages'), run, report),
    () => ordering && showContest(part('ordering'), ordering, report.options),
    () => showLevels(part('levels'), report),
    async () => {
      const view = await showLinked(part('threads'), run.id, report);
      if (view) await offerTour(report, view);
    },
    () => showPartition(part('partition'), run.id, report),
    () => showSequence(part('sequence'), report.sequence),
    () => showDetails(part('downloads'), run, report),
  ];
  await Promise.all(sections.map((show) => guarded(show)()));
  startPanels();
  showTabs();
  holdAnchor();
}

await guarded(async () => {
  /** @type {Run & {report: Report | null}} */
  const run = await getJson(api);
  showHeader(run);
  offerActions(run);
  showNotices(run, run.report);
  if (isPending(run.status)) {
    page.ariaBusy = 'false';
    part('progress').hidden = false;
    await followJob(part('progress'), { url: api, cancelUrl: `${api}/cancel` });
    location.reload();
  } else if (run.report && !document.getElementById('sections')) {
    // The run ended between the page and this request, so the page came without its sections.
    location.reload();
  } else {
    if (run.report) await showReport(run, run.report);
    page.ariaBusy = 'false';
  }
})();
