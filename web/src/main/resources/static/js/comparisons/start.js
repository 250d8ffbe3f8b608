// Where comparing starts: choose runs, start an experiment, or open something saved.
import { EXPERIMENTS } from '../experiments/kinds.js';
import { MOST_COMPARED } from '../jobs/types.js';
import { el, find, table } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { compact, dateTime, duration, plural } from '../shared/format.js';
import { getJson, sendJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';
import { picker } from './picker.js';

const LISTED = 100;

/** @param {string} name a query parameter that lists ids */
function idsIn(name) {
  return (getParam(name) ?? '').split(',').map(Number).filter(Boolean);
}

/** @param {string} text */
async function searchRuns(text) {
  /** @type {{items: {id: number, name: string, summary?: {factorSeconds?: number}}[], total: number}} */
  const { items, total } = await getJson(`/api/runs?status=done&size=${LISTED}&q=${encodeURIComponent(text)}`);
  const choices = items.map(({ id, name, summary }) => ({
    id,
    label: `#${id} ${name}`,
    detail: duration(summary?.factorSeconds),
  }));
  return { choices, total };
}

/** @param {string} text */
async function searchMatrices(text) {
  /** @type {{items: import('../matrices/types.js').StoredMatrix[], total: number}} */
  const { items, total } = await getJson(`/api/matrices?size=${LISTED}&q=${encodeURIComponent(text)}`);
  const solvable = items.filter(({ facts }) => facts.structuralRank === Math.max(facts.rows, facts.columns));
  const choices = solvable.map(({ id, name, facts }) => ({ id, label: name, detail: `${compact(facts.rows)} rows` }));
  return { choices, total: total - (items.length - solvable.length) };
}

function offerRuns() {
  const button = find('#compare-runs', HTMLButtonElement);
  picker(find('#run-picker', HTMLElement), {
    what: 'runs',
    search: searchRuns,
    whenEmpty: ['No run has finished yet. ', el('a', { href: '/matrices' }, 'Open a matrix'), ' and run it twice.'],
    chosen: idsIn('chosen').concat(idsIn('runs')),
    most: MOST_COMPARED,
    firstBadge: 'baseline',
    onChange(chosen) {
      setParams({ chosen: chosen.join(','), runs: null });
      button.disabled = chosen.length < 2;
    },
  });
  button.addEventListener('click', () => location.assign(`/compare?runs=${idsIn('chosen')}`));
}

function offerExperiments() {
  /** @param {string} kind */
  async function start(kind) {
    const preset = find('[name=preset]:checked', HTMLInputElement).value;
    const request = { kind, matrices: idsIn('matrices'), options: { preset }, repeatBaseline: !EXPERIMENTS[kind].paper };
    const { id } = await sendJson('POST', '/api/experiments', request);
    location.assign(`/compare/${id}`);
  }

  const buttons = Object.entries(EXPERIMENTS).map(([kind, { title, summary }]) =>
    el(
      'button',
      { type: 'button', class: 'tile', disabled: true, onclick: guarded(() => start(kind)) },
      el('strong', {}, title),
      el('small', {}, summary),
    ),
  );
  find('#experiments', HTMLElement).append(...buttons);
  picker(find('#matrix-picker', HTMLElement), {
    what: 'matrices',
    search: searchMatrices,
    whenEmpty: ['There is no matrix to factor yet. ', el('a', { href: '/matrices' }, 'Add one, or a sample'), '.'],
    chosen: idsIn('matrices'),
    onChange(chosen) {
      setParams({ matrices: chosen.join(',') });
      buttons.forEach((button) => (button.disabled = chosen.length === 0));
    },
  });
}

async function showSaved() {
  /** @type {import('./saved.js').SavedComparison[]} */
  const saved = await getJson('/api/comparisons');
  find('#saved', HTMLElement).hidden = saved.length === 0;
  find('#saved-list', HTMLElement).append(
    table(
      'Saved comparisons and experiments',
      [
        { label: 'Name', cell: ({ id, name }) => el('a', { href: `/compare/${id}` }, name) },
        { label: 'Kind', cell: ({ experiment }) => (experiment ? 'Experiment' : 'Comparison') },
        { label: 'Size', cell: ({ runs, simulations }) => plural((runs ?? simulations ?? []).length, runs ? 'run' : 'simulation'), numeric: true },
        { label: 'Saved', cell: ({ createdAt }) => dateTime(createdAt), numeric: true },
      ],
      saved,
    ),
  );
}

offerRuns();
offerExperiments();
void guarded(showSaved)();
