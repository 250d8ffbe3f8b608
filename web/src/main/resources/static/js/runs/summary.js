// The top of a run's page: the main figures, what they mean, and the time of each call.
import { chartFigure } from '../shared/chart.js';
import { el, notice, stats, table } from '../shared/dom.js';
import { bytes, compact, count, duration, number, pace, plural, ratio, scientific } from '../shared/format.js';
import { CALLS, box, facts, keyed } from './parts.js';

/** @typedef {import('./types.js').Report} Report */

/** @type {Record<string, string>} */
const TOPICS = {
  limit: 'Limited by',
  ordering: 'Ordering',
  kernel: 'Kernel',
  threads: 'Threads',
  pivots: 'Pivots',
  sequence: 'Sequence',
  timing: 'Timing',
};

/** @param {Report} report */
function tiles({ matrix, times, factorEntries, flops, accuracy, backwardError, memoryBytes }) {
  const { checked, solve } = times;
  const fill = `${ratio((factorEntries ?? 0) / Math.max(1, matrix.entries))} those of A`;
  const predicted = times.pivoting ? '' : ', predicted';
  const speed = checked && `${compact((flops ?? 0) / checked.median)} a second`;
  const condition = accuracy?.conditionEstimate ?? Infinity;
  const digitsLost = Math.round(Math.log10(Math.max(1, condition)));
  return [
    checked && { label: 'Factorization', value: duration(checked.median), hint: `checked, ${plural(checked.threads, 'thread')}` },
    solve && { label: 'Solve', value: duration(solve.median), hint: plural(solve.threads, 'thread') },
    { label: `Entries of L + U${predicted}`, value: compact(factorEntries), hint: accuracy ? `${fill}, ${bytes(memoryBytes)}` : fill },
    { label: `Flops${predicted}`, value: compact(flops), hint: speed ?? 'for one factorization' },
    accuracy && {
      label: 'Backward error',
      value: scientific(backwardError),
      hint: `${scientific(accuracy.unrefinedBackwardError)} before refining`,
    },
    accuracy && {
      label: 'Condition',
      value: accuracy.grown ? 'unknown' : number(condition),
      hint: accuracy.grown ? 'grown factors cannot tell' : `may cost ${digitsLost < 16 ? `${digitsLost} of` : 'all'} 16 digits`,
    },
  ].filter((tile) => tile !== null);
}

/**
 * @param {HTMLElement} host
 * @param {(typeof CALLS[number] & import('./types.js').Timing)[]} calls
 */
function timeChart(host, calls) {
  const shortest = Math.min(...calls.map((call) => call.median).filter((seconds) => seconds > 0), 1);
  chartFigure(host, {
    title: 'Time of one call',
    caption:
      'Medians and the middle half of the samples, on a logarithmic scale. A simulator analyzes once, and then makes a checked factorization and a solve in every Newton iteration.',
    type: 'bar',
    horizontal: true,
    labels: calls.map((call) => `${call.label}${call.samples ? '' : ' (once)'}, ${duration(call.median)}`),
    series: [{ label: 'Median', color: calls.map((call) => call.color), data: calls.map((call) => call.median), errors: calls.map((call) => [call.lowerQuartile, call.upperQuartile]) }],
    y: { format: duration, log: true, min: 10 ** Math.floor(Math.log10(shortest / 1.5)) },
    csv: () => [
      ['Call', 'Median (s)', 'Lower quartile (s)', 'Upper quartile (s)', 'Least (s)', 'Most (s)', 'First call (s)', 'Samples'],
      ...calls.map((c) => [c.label, c.median, c.lowerQuartile, c.upperQuartile, c.min, c.max, c.first, c.samples]),
    ],
  });
}

/** @param {Parameters<typeof timeChart>[1]} calls */
function timeTable(calls) {
  /** @type {(call: typeof calls[number], low: number, high: number) => string} */
  const range = (call, low, high) => (call.samples > 1 ? `${duration(low)} to ${duration(high)}` : 'timed once');
  return table(
    'Times of the calls',
    [
      { label: 'Call', cell: (call) => keyed(call.color, call.label) },
      { label: 'What it does', cell: (call) => el('span', { class: 'muted' }, call.meaning) },
      { label: 'Median', cell: (call) => duration(call.median), numeric: true },
      { label: 'Middle half', cell: (call) => range(call, call.lowerQuartile, call.upperQuartile), numeric: true },
      { label: 'All samples', cell: (call) => range(call, call.min, call.max), numeric: true },
      { label: 'Samples', cell: (call) => (call.samples ? count(call.samples) : 'the first call'), numeric: true },
      { label: 'First call', cell: (call) => duration(call.first), numeric: true },
    ],
    calls,
  );
}

/** @param {Report} report */
function repivotingResult({ repivoting, times }) {
  if (!repivoting) return [];
  const { percent, calls, repivots, meanSeconds, meanRowsRecomputed } = repivoting;
  const rows = repivots ? `, each computing ${number(meanRowsRecomputed)} rows again on average` : '';
  const slowdown = pace(meanSeconds / (times.checked?.median ?? NaN));
  const text = ` Of ${calls} checked factorizations, ${repivots} re-pivoted${rows}. The mean call took ${duration(meanSeconds)}, which against the median without re-pivots is ${slowdown}.`;
  return [notice('info', el('strong', {}, `Weak pivots provoked in ${percent} % of calls.`), text)];
}

/**
 * @param {HTMLElement} section
 * @param {Report} report
 */
export function showSummary(section, report) {
  const calls = CALLS.flatMap((call) => {
    const timing = report.times[call.key];
    return timing ? [{ ...call, ...timing }] : [];
  });
  section.hidden = false;
  section.append(stats(tiles(report)), ...repivotingResult(report));
  const overview = box(section, report.times.checked ? 'run-overview' : '');
  const findings = facts(report.findings.map(({ topic, text }) => [TOPICS[topic] ?? topic, text.replaceAll(' %', '\u00a0%')]), 'findings');
  const heading = report.times.checked ? 'Why it ran as it did' : 'What the pattern says';
  box(overview, 'card').append(el('h2', {}, heading), findings);
  if (report.times.checked) timeChart(box(overview, 'card'), calls);
  const method = 'Each call is warmed up, and then sampled with tracing off. The first call is kept apart, and a long analysis is made only once.';
  const recovered = report.recovery ? ' The first pivoting call includes the recovery; all later calls use what it found.' : '';
  box(section, 'card compact').append(el('h2', {}, 'Times'), el('p', { class: 'explanation' }, method, recovered), timeTable(calls));
}
