// A sequence of matrices, factored with and without the pivot check.
import { ERROR_AXIS, ROUNDING_ERROR } from '../shared/chart-config.js';
import { chartFigure } from '../shared/chart.js';
import { el, table } from '../shared/dom.js';
import { duration, plural, scientific } from '../shared/format.js';
import { box, introduce } from './parts.js';

/** @typedef {import('./types.js').Report['sequence'][number]} Step */
/** @typedef {import('./types.js').StepResult} StepResult */

/** @param {StepResult} result */
function errorCell({ failure, backwardError }) {
  return failure ? el('span', { class: 'badge bad' }, 'failed') : scientific(backwardError);
}

/** @param {Step} step */
function outcome({ checked, unchecked }) {
  const repivot = checked.repivoted && `Re-pivoted: ${plural(checked.rowsRecomputed, 'row')} computed again. `;
  const trouble = unchecked.failure ?? unchecked.warning;
  return checked.failure ?? [repivot, checked.recovery && `${checked.recovery.summary} `, checked.warning && `${checked.warning} `, trouble && `Unchecked: ${trouble}`];
}

/**
 * @param {HTMLElement} section
 * @param {Step[]} steps
 */
export function showSequence(section, steps) {
  if (steps.length === 0) return;
  const repivots = steps.filter((step) => step.checked.repivoted).length;
  introduce(
    section,
    `Each matrix was factored with the pivots of the one before it. The solver chose new pivots in ${repivots} of ${plural(steps.length, 'step')}; unchecked, the first matrix's pivots stay however weak they get.`,
  );
  /** @param {(result: StepResult) => number | null} value */
  const series = (value) => [
    { label: 'Checked', color: 'checked', data: steps.map((step) => value(step.checked)), dataset: { order: 1, pointRadius: 3 } },
    { label: 'Unchecked', color: 'unchecked', data: steps.map((step) => value(step.unchecked)), dashed: true, dataset: { order: 2, pointRadius: 4 } },
    {
      label: 'Re-pivot',
      color: 'repivot',
      data: steps.map((step) => (step.checked.repivoted ? value(step.checked) : null)),
      dataset: { showLine: false, pointStyle: 'triangle', pointRadius: 6 },
    },
    {
      label: 'Recovery',
      color: 'good',
      data: steps.map((step) => (step.checked.recovery ? value(step.checked) : null)),
      dataset: { showLine: false, pointStyle: 'rectRot', pointRadius: 9, order: 3 },
    },
  ].filter(({ data }, k) => k < 2 || data.some((point) => point !== null));
  const shared = { labels: steps.map((_, k) => k + 1), x: { title: 'Step' }, zoom: steps.length > 30, options: { scales: { x: { offset: true } } } };
  const grid = box(section, 'grid two');
  chartFigure(grid, {
    ...shared,
    type: 'line',
    title: 'Time of each step',
    caption: steps.some(({ checked }) => checked.repivoted || checked.recovery)
      ? 'A re-pivot or a recovery costs time once, and again in the next step, which rebuilds its plans.'
      : 'No step had to choose a new pivot.',
    series: series((result) => result.seconds),
    y: { title: 'Time', format: duration, min: 0 },
  });
  chartFigure(grid, {
    ...shared,
    type: 'line',
    title: 'Backward error of each step',
    caption: 'For b = A·1, without refinement. 1e-16 is as good as it gets, and smaller errors are drawn there.',
    series: series(({ backwardError }) => (backwardError === null ? null : Math.max(ROUNDING_ERROR, backwardError))),
    y: ERROR_AXIS,
    csv: () => [
      ['Step', 'Matrix', 'Checked', 'Unchecked', 'Rows computed again', 'Recovery (s)'],
      ...steps.map(({ name, checked, unchecked }, k) => [k + 1, name, checked.backwardError, unchecked.backwardError, checked.rowsRecomputed, checked.recovery?.seconds]),
    ],
  });
  box(section, 'compact').append(
    table(
      'The steps of the sequence',
      [
        { label: 'Step', cell: (_, k) => k + 1 },
        { label: 'Matrix', cell: (step) => step.name },
        { label: 'Checked time', cell: (step) => duration(step.checked.seconds), numeric: true },
        { label: 'Unchecked time', cell: (step) => duration(step.unchecked.seconds), numeric: true },
        { label: 'Checked error', cell: (step) => errorCell(step.checked), numeric: true },
        { label: 'Unchecked error', cell: (step) => errorCell(step.unchecked), numeric: true },
        { label: 'What happened', cell: outcome },
      ],
      steps,
    ),
  );
}
