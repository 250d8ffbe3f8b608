// A matrix's page.
import { patternFigure } from '../pattern/figure.js';
import { runTable } from '../runs/run-table.js';
import { find, showName } from '../shared/dom.js';
import { askText, confirmAction, guarded, toast } from '../shared/feedback.js';
import { plural } from '../shared/format.js';
import { getJson, sendJson } from '../shared/http.js';
import { moveToBin } from '../shared/undo.js';
import { factTiles, showHistograms, structureList } from './facts.js';
import { chooseReading, previewReadings, uploadAsking } from './readings.js';
import { acceptUploads } from './upload.js';

/** Rows in view after a jump: few enough for their values to be read. */
const CLOSE_UP = 11;

const { matrix: id } = find('main', HTMLElement).dataset;
const url = `/api/matrices/${id}`;
const runsUrl = `/api/runs?matrix=${id}&size=5`;
const heading = find('h1', HTMLElement);
const notes = find('#matrix-notes', HTMLTextAreaElement);
let savedNotes = notes.defaultValue;

/** @param {import('./types.js').MatrixFacts} facts */
function showPattern(facts) {
  const viewer = patternFigure(find('#matrix-pattern', HTMLElement), {
    title: 'Pattern of A',
    caption:
      'Each mark is an entry, or a bin of entries. Scroll or double-click to zoom and drag to pan; close up, ' +
      'entries show their values, and a hollow square is a stored zero.',
    url: `${url}/pattern`,
    labelsUrl: facts.labelled ? `${url}/labels` : undefined,
    urlKey: 'view',
  });
  /** @type {(row: number, column: number) => void} */
  const goTo = (row, column) => {
    viewer.canvas.focus();
    viewer.show({ top: row - (CLOSE_UP - 1) / 2, left: column - (CLOSE_UP - 1) / 2, size: CLOSE_UP });
    viewer.pointAt({ row, column });
  };
  find('#go-to', HTMLFormElement).addEventListener('submit', (event) => {
    event.preventDefault();
    const row = find('#go-to-row', HTMLInputElement).valueAsNumber;
    goTo(row - 1, (find('#go-to-column', HTMLInputElement).valueAsNumber || row) - 1);
  });
  return goTo;
}

async function showMatrix() {
  /** @type {import('./types.js').StoredMatrix} */
  const matrix = await getJson(url);
  find('#matrix-stats', HTMLElement).append(factTiles(matrix.facts));
  find('#matrix-structure', HTMLElement).append(...structureList(matrix.facts, showPattern(matrix.facts)));
  showHistograms(find('#matrix-charts', HTMLElement), matrix.facts);
}

async function showRuns() {
  const { items } = await getJson(runsUrl);
  find('#matrix-runs', HTMLElement).hidden = items.length === 0;
  find('#matrix-run-list', HTMLElement).replaceChildren(runTable(items));
}

async function rename() {
  const name = await askText('Rename the matrix', 'Name', heading.textContent ?? '');
  if (name === null) return;
  showName((await sendJson('PATCH', url, { name })).name);
}

async function remove() {
  const { total } = await getJson(runsUrl);
  const what = total ? `“${heading.textContent}” and its ${plural(total, 'run')}` : `“${heading.textContent}”`;
  if (!(await confirmAction('Delete the matrix?', `${what} will go to the bin.`, 'Delete'))) return;
  await moveToBin(url);
  savedNotes = notes.value;
  location.replace('/matrices');
}

/** @param {Event} event */
async function saveNotes(event) {
  event.preventDefault();
  savedNotes = (await sendJson('PATCH', url, { notes: notes.value })).notes;
  toast('The notes are saved.');
}

/**
 * The file itself is not kept, so the user gives it again. A matrix that is read anew is stored beside this one.
 * @param {HTMLElement} notice
 */
function offerOtherReadings(notice) {
  const input = find('input', HTMLInputElement, notice);
  const matrix = notice.dataset.side === 'true' ? id : undefined;
  find('button', HTMLElement, notice).addEventListener('click', () => input.click());
  const readAgain = async () => {
    const file = input.files?.[0];
    if (!file) return;
    input.value = '';
    const previews = await previewReadings(file, matrix);
    const reading = previews.length > 0 ? await chooseReading(file, previews) : undefined;
    const stored = await uploadAsking(matrix ? `${url}/right-hand-sides` : '/api/matrices', file, { matrix, reading });
    if (matrix) location.reload();
    else location.assign(`/matrices/${stored.id}`);
  };
  input.addEventListener('change', guarded(readAgain));
}

acceptUploads(undefined, Number(id));
document.querySelectorAll('.guess').forEach((notice) => offerOtherReadings(/** @type {HTMLElement} */ (notice)));
find('#rename-matrix', HTMLElement).addEventListener('click', guarded(rename));
find('#delete-matrix', HTMLElement).addEventListener('click', guarded(remove));
find('#notes-form', HTMLElement).addEventListener('submit', guarded(saveNotes));
addEventListener('beforeunload', (event) => {
  if (notes.value !== savedNotes) event.preventDefault();
});
void guarded(showMatrix)();
void guarded(showRuns)();
