// The pattern at each stage, side by side.
import { linkViewers, patternFigure } from '../pattern/figure.js';
import { count, plural } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { box, introduce } from './parts.js';

/** @typedef {import('../pattern/paint.js').Overlay} Overlay */
/** @typedef {{blocks: {start: number, end: number}[], dissections: {start: number, separator: number, end: number}[]}} Outlines */

/**
 * @param {Outlines} outlines
 * @param {boolean} withBlocks a single block is the whole matrix, and needs no outline
 * @returns {Overlay[]}
 */
function overlaysOf({ blocks, dissections }, withBlocks) {
  const squares = blocks.map(({ start, end }) => ({ top: start, left: start, height: end - start, width: end - start, color: 'block' }));
  const borders = dissections.flatMap(({ start, separator, end }) => [
    { top: start, left: start, height: end - start, width: end - start, color: 'separator' },
    { top: separator, left: start, height: end - separator, width: end - start, color: 'separator', shaded: true },
    { top: start, left: separator, height: separator - start, width: end - separator, color: 'separator', shaded: true },
  ]);
  return [...borders, ...(withBlocks ? squares : [])];
}

/**
 * Whether the factors come from an analysis without matching. A later remedy returns to the matching, but for refinement.
 * @param {import('./types.js').Report['recovery']} recovery
 */
function isUnmatched(recovery) {
  return recovery?.remedies.filter((remedy) => remedy !== 'refinement').at(-1) === 'no-matching';
}

/** @param {import('./types.js').Report} report */
export function matchingNote({ options, recovery }) {
  if (recovery?.remedies.includes('rook-pivoting')) return 'The recovery dropped the matching: these are the pivots that rook pivoting chose.';
  if (isUnmatched(recovery)) return 'The recovery dropped the matching, and kept the diagonal as it was given.';
  return options.matching
    ? 'Where need be, rows are exchanged to put large entries on the diagonal, where they make safe pivots.'
    : 'This run did not match large entries to the diagonal.';
}

/** @param {import('./types.js').Report} report */
function factorNote({ times, options, recovery }) {
  if (!times.pivoting) return ' Predicted, for diagonal pivots.';
  const unscaled = isUnmatched(recovery) || recovery?.remedies.some((remedy) => ['no-scales', 'rook-pivoting'].includes(remedy));
  return options.scaling && !unscaled ? ' The matrix was scaled first.' : '';
}

/**
 * @param {HTMLElement} section
 * @param {import('./types.js').Run} run
 * @param {import('./types.js').Report} report
 */
export async function showStages(section, run, report) {
  const { ordering, failure } = report;
  const api = `/api/runs/${run.id}`;
  const struck = failure?.row ?? null;
  /** @type {Outlines} */
  const outlines = ordering ? await getJson(`${api}/outlines`) : { blocks: [], dissections: [] };
  introduce(
    section,
    ordering
      ? 'The solver first rearranges the matrix, since the order of its rows decides how much work follows. The four pictures pan and zoom together.'
      : 'The analysis did not finish, so there is only the matrix itself.',
  );
  const grid = box(section, ordering ? 'grid four' : 'grid two');
  const given = patternFigure(grid, {
    title: ordering ? '1. The matrix A' : 'The matrix A',
    caption: `Its ${plural(report.matrix.entries, 'entry', 'entries')}, as they were given.`,
    url: `/api/matrices/${run.matrixId}/pattern`,
    urlKey: 'view',
    legend: struck === null ? [] : [{ color: 'highlight', label: `Row ${count(struck + 1)}, ${failure?.kind === 'unstable' ? 'where it broke down' : 'with no pivot'}` }],
  });
  if (struck !== null) given.highlightRows([struck]);
  if (!ordering) return;

  const matched = patternFigure(grid, {
    title: '2. After matching',
    caption: matchingNote(report),
    url: `${api}/patterns/matched`,
  });
  const withBlocks = ordering.blocks > 1;
  const ordered = patternFigure(grid, {
    title: '3. After ordering',
    caption: [
      `Rows and columns in the order “${ordering.chosen}”.`,
      withBlocks ? 'Only the blocks on the diagonal need factoring.' : '',
      outlines.dissections.length ? 'Each separator keeps two halves from filling each other.' : '',
    ].join(' '),
    url: `${api}/patterns/ordered`,
    legend: [
      ...(withBlocks && outlines.blocks.length ? [{ color: 'block', label: 'Block' }] : []),
      ...(outlines.dissections.length ? [{ color: 'separator', label: 'Separator' }] : []),
    ],
  });
  ordered.setOverlays(overlaysOf(outlines, withBlocks));
  const factors = patternFigure(grid, {
    title: '4. The factors L + U',
    caption: `L is below the diagonal and U above${withBlocks ? ', within the blocks; entries outside them are kept as they are' : ''}. Fill is what elimination adds: less is faster.${factorNote(report)}`,
    url: `${api}/patterns/factors`,
  });
  if (withBlocks) factors.setOverlays(overlaysOf({ ...outlines, dissections: [] }, true));
  linkViewers([given, matched, ordered, factors]);
}
