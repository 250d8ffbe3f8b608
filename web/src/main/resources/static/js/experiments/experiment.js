// One of the paper's experiments: its progress, then a chart and a table for each figure.
import { CHANGE_FIELDS, changeCell, changeFields, doubtNotices, doubtsAbout, NOISE_RULE, ratioRange, relative } from '../comparisons/change.js';
import { deletionNotices, offerRenameAndDelete, savedId } from '../comparisons/saved.js';
import { STATUS_TONES } from '../jobs/badges.js';
import { isPending } from '../jobs/progress.js';
import { MOST_COMPARED } from '../jobs/types.js';
import { chartFigure } from '../shared/chart.js';
import { el, find, notice, table } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { plural, ratio } from '../shared/format.js';
import { getJson, sendJson } from '../shared/http.js';
import { seriesColor } from '../shared/theme.js';
import { AGAIN, driftOf } from './drift.js';
import { EXPERIMENTS } from './kinds.js';

/** @typedef {{id: number, matrixId: number, matrixName: string, variant: string, status: import('../jobs/types.js').Status, error: string | null}} ExperimentRun */
/** @typedef {{matrixId: number, matrixName: string, changes: import('../comparisons/change.js').Change[]}} MeasureRow */
/** @typedef {{label: string, unit: import('../comparisons/change.js').Unit, columns: string[], rows: MeasureRow[], meanRatios: number[]}} Measure */
/** @typedef {{kind: string, status: string, runs: ExperimentRun[], deletedMembers: number, measures: Measure[], disturbedRuns: number[]}} Experiment */

const POLL_MILLISECONDS = 700;
const MOST_COLUMNS = 5;
const FACTORIZATION_COLORS = ['pivoting', 'checked', 'unchecked'];

const url = `/api/experiments/${savedId}`;

/** @param {ExperimentRun[]} runs */
function runTable(runs) {
  const matrices = [...new Set(runs.map((run) => run.matrixId))].map((id) => runs.filter((run) => run.matrixId === id));
  /** @param {ExperimentRun} run */
  const runLink = ({ id, variant, status }) =>
    el('a', { class: `badge ${STATUS_TONES[status]}`, href: `/runs/${id}` }, `${variant}: ${status}`);
  /** @param {ExperimentRun[]} own */
  const compareLink = (own) => {
    const done = own.filter((run) => run.status === 'done').map((run) => run.id);
    return done.length > 1 && el('a', { href: `/compare?runs=${done.slice(0, MOST_COMPARED)}` }, 'Compare in full');
  };
  return table(
    'The experiment’s runs',
    [
      { label: 'Matrix', cell: ([run]) => el('a', { href: `/matrices/${run.matrixId}` }, run.matrixName) },
      { label: 'Runs', cell: (own) => el('span', { class: 'row' }, own.map(runLink)) },
      { label: el('span', { class: 'visually-hidden' }, 'Comparison'), cell: compareLink, numeric: true },
    ],
    matrices,
  );
}

/**
 * Whether a measure is many variants of one matrix, which read better downwards.
 * @param {Pick<Measure, 'columns' | 'rows'>} measure
 */
const isTall = ({ columns, rows }) => rows.length === 1 && columns.length > MOST_COLUMNS;

/**
 * Bars of the ratios: one group for each matrix, or for a single matrix one bar for each variant.
 * @param {Element} host
 * @param {Measure} measure
 * @param {string} kind
 */
function ratioChart(host, { label, unit, columns, rows, meanRatios }, kind) {
  const isSpeedUp = kind === 'threads';
  /** @param {number | null | undefined} factor */
  const shown = (factor) => (factor ? factor ** (isSpeedUp ? -1 : 1) : null);
  /** @param {import('../comparisons/change.js').Change} change */
  const range = (change) => ratioRange(change)?.map((factor) => shown(factor) ?? 0) ?? null;
  const colors = columns.map((_, k) => (kind === 'factorizations' ? FACTORIZATION_COLORS[k] : seriesColor(k)));
  const groups = rows.map((row) => ({ name: row.matrixName, bars: row.changes.map((change) => shown(change.ratio)), errors: row.changes.map(range) }));
  const withMean = rows.length > 1 && meanRatios.length > 0;
  if (withMean) groups.push({ name: 'Geometric mean', bars: meanRatios.map(shown), errors: [] });
  const bars =
    rows.length === 1
      ? { labels: columns, series: [{ label: groups[0].name, color: kind === 'factorizations' ? colors : columns.map((column, k) => (k && !column.endsWith(AGAIN) ? 'accent' : 'muted')), data: groups[0].bars, errors: groups[0].errors }] }
      : {
          labels: groups.map((group) => group.name),
          series: columns.map((column, k) => ({ label: column, color: colors[k], data: groups.map((g) => g.bars[k]), errors: groups.map((g) => g.errors[k] ?? null) })),
        };
  const spread = groups.some(({ errors }) => errors.some((ends) => ends && ends[0] !== ends[1]));
  const horizontal = isTall({ columns, rows });
  const better = horizontal ? ['Shorter', 'Longer'] : ['Lower', 'Higher'];
  chartFigure(host, {
    title: `${label}: ${isSpeedUp ? 'speed-up over' : 'relative to'} “${columns[0]}”`,
    caption: `The dashed line is ${rows.length > 1 ? 'each matrix’s' : 'the'} baseline. ${better[Number(isSpeedUp)]} is ${unit === 'seconds' ? 'faster' : 'less'}.${spread ? ' Error bars span the middle half of the samples.' : ''}`,
    type: 'bar',
    size: horizontal ? undefined : 'short',
    horizontal,
    ...bars,
    y: { title: isSpeedUp ? 'Speed-up' : 'Ratio', format: ratio, describe: (factor) => relative(shown(factor) ?? 0, unit), min: 0 },
    markers: [{ y: 1, label: '' }],
    csv: () => [
      ['Matrix', 'Variant', 'Unit', ...CHANGE_FIELDS],
      ...rows.flatMap(({ matrixName, changes }) =>
        changes.map((change, k) => [matrixName, columns[k], unit, ...changeFields(change)]),
      ),
    ],
  });
  const means = columns.map((column, k) => `${column}: ${relative(meanRatios[k], unit)}`).slice(1);
  if (withMean) host.append(el('p', {}, el('strong', {}, 'Geometric mean: '), `${means.join('; ')}.`));
}

/**
 * @param {Measure} measure
 * @param {string} kind
 */
function measureCard(measure, kind) {
  const { label, unit, columns, rows } = measure;
  const charted = rows.some(({ changes }) => changes.some((change) => change.ratio));
  const card = el('section', { class: 'card' }, el('h2', { class: charted ? 'visually-hidden' : null }, label));
  const body = isTall(measure) ? card.appendChild(el('div', { class: 'grid two compact' })) : card;
  if (charted) ratioChart(body, measure, kind);
  const cells = columns.map((column, k) => ({
    label: column,
    numeric: true,
    cell: (/** @type {MeasureRow} */ row) => changeCell(row.changes[k], unit, unit !== 'number'),
  }));
  const tall = () => table(`${label} by variant`, [{ label: 'Variant', cell: (column) => column }, { label: rows[0].matrixName, numeric: true, cell: (_, k) => cells[k].cell(rows[0]) }], columns);
  const wide = () => table(`${label} by matrix`, [{ label: 'Matrix', cell: (row) => row.matrixName }, ...cells], rows);
  body.append(isTall(measure) ? tall() : wide());
  return card;
}

async function runAgain() {
  location.assign(`/compare/${(await sendJson('POST', `${url}/again`)).id}`);
}

/** @param {Experiment} experiment */
function showResults({ kind, runs, deletedMembers, measures, disturbedRuns }) {
  const failures = runs.filter((run) => run.status === 'failed');
  const cancelled = runs.filter((run) => run.status === 'cancelled').length;
  const found = measures.filter(({ rows }) => rows.some(({ changes }) => changes.some((change) => change.reading)));
  const times = found.filter(({ unit }) => unit === 'seconds');
  const disturbed = runs.filter(({ id }) => disturbedRuns.includes(id)).map((run) => `${run.matrixName}: ${run.variant}`);
  const doubts = [
    ...(cancelled ? [`${plural(cancelled, 'run was', 'runs were')} cancelled, which leaves gaps.`] : []),
    ...doubtsAbout(times.flatMap(({ rows }) => rows.flatMap((row) => row.changes)), disturbed),
    ...driftOf(times),
  ];
  const { paper } = EXPERIMENTS[kind];
  const host = find('#measures', HTMLElement);
  host.append(
    ...deletionNotices(deletedMembers),
    ...failures.map((run) => notice('bad', `${run.matrixName}, ${run.variant}: ${run.error}`)),
    ...doubtNotices(doubts, runAgain),
    paper ? notice('info', el('strong', {}, 'In the paper, on its own solver, machine and matrices: '), paper) : '',
    ...found.map((measure) => measureCard(measure, kind)),
  );
  if (times.length) host.append(el('p', { class: 'muted' }, el('small', {}, NOISE_RULE)));
}

/** @param {ExperimentRun[]} runs */
function showProgress(runs) {
  const left = runs.filter((run) => isPending(run.status));
  const current = runs.find((run) => run.status === 'running');
  const now = current ? `Now timing ${current.matrixName}, ${current.variant}.` : 'Waiting in the queue.';
  Object.assign(find('progress', HTMLProgressElement), { max: runs.length, value: runs.length - left.length });
  find('#progress', HTMLElement).hidden = left.length === 0;
  find('#progress-text', HTMLElement).textContent = `${runs.length - left.length} of ${runs.length} runs have ended. ${now}`;
  find('#experiment-runs', HTMLElement).replaceChildren(runTable(runs));
}

async function follow() {
  let shown = '';
  for (;;) {
    /** @type {Experiment} */
    const experiment = await getJson(url);
    find('#question', HTMLElement).textContent = EXPERIMENTS[experiment.kind].question;
    // Redrawing an unchanged table would take the keyboard's focus away.
    if (JSON.stringify(experiment.runs) !== shown) showProgress(experiment.runs);
    shown = JSON.stringify(experiment.runs);
    if (experiment.status === 'done') return showResults(experiment);
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
}

async function cancel() {
  /** @type {Experiment} */
  const { runs } = await getJson(url);
  // The last first, so that no run starts only to be cancelled.
  for (const { id } of runs.filter((run) => isPending(run.status)).reverse()) await sendJson('POST', `/api/runs/${id}/cancel`);
}

offerRenameAndDelete();
find('#cancel', HTMLElement).addEventListener('click', guarded(cancel));
void guarded(follow)();
