// Takes files from the chooser or dropped anywhere on the page, and sends them one after another.
import { el, find } from '../shared/dom.js';
import { messageOf } from '../shared/feedback.js';
import { bytes, count, plural } from '../shared/format.js';
import { getJson, ProblemError } from '../shared/http.js';
import { uploadAsking } from './readings.js';

/** @typedef {import('./types.js').StoredMatrix} StoredMatrix */

/** NAME_b.mtx, NAME_rhs.csv, NAME.rhs, or b and rhs alone. A capital B is a second matrix, as in an archive. */
const SIDE_NAME = /^(?:(.+)[_.-])?(?:b|(?:rhs|RHS|Rhs)1?)(?:\.\w+)?(?:\.(?:gz|bz2|xz|zip|Z))?$/;
const WARNING = 'Warning: ';
const HOLDS_A_MATRIX = 409;

/**
 * The matrix whose right-hand side a file is named as: the newest of that name, or else the only one that came with it.
 * @param {File} file
 * @param {StoredMatrix[]} batch the matrices that were dropped with it
 * @returns {Promise<number | undefined>}
 */
async function ownerOf(file, batch) {
  const side = SIDE_NAME.exec(file.name);
  if (!side) return undefined;
  const name = side[1];
  if (name === undefined) return batch.length === 1 ? batch[0].id : undefined;
  /** @type {{items: StoredMatrix[]}} */
  const { items } = await getJson(`/api/matrices?${new URLSearchParams({ q: name, size: '200' })}`);
  // The origin starts with the name of the matrix's file, which a renaming leaves as it is.
  return [...batch, ...items].find((matrix) => matrix.name === name || matrix.origin.startsWith(`${name}.`))?.id;
}

/**
 * @param {File} file
 * @param {number | undefined} owner
 * @param {(fraction: number) => void} onProgress
 */
async function store(file, owner, onProgress) {
  if (owner !== undefined) {
    try {
      const url = `/api/matrices/${owner}/right-hand-sides`;
      return { matrix: await uploadAsking(url, file, { matrix: String(owner), onProgress }), attached: true };
    } catch (error) {
      if (!(error instanceof ProblemError && error.status === HOLDS_A_MATRIX)) throw error;
    }
  }
  return { matrix: await uploadAsking('/api/matrices', file, { onProgress }), attached: false };
}

/**
 * Lists a file as waiting.
 * @param {File} file
 * @returns {(owner: () => Promise<number | undefined>) => Promise<StoredMatrix | null>} sends it, and shows how that went
 */
function listUpload(file) {
  const bar = el('progress', { value: 0, 'aria-label': `Upload of ${file.name}` });
  const stage = el('span', { class: 'muted' }, 'Waiting');
  const name = el('strong', {}, file.name);
  const item = el('li', { class: 'notice' }, name, el('span', { class: 'row' }, bar, stage));
  find('#uploads', HTMLElement).append(item);

  return async (owner) => {
    stage.textContent = `Sending ${bytes(file.size)}`;
    try {
      const { matrix, attached } = await store(file, await owner(), (fraction) => {
        bar.value = fraction;
        if (fraction < 1) return;
        bar.removeAttribute('value');
        stage.textContent = 'Reading';
      });
      const { rows, columns, entries } = matrix.facts;
      const result = attached
        ? `${file.name} is now its right-hand side`
        : `Stored: ${count(rows)} × ${count(columns)}, ${plural(entries, 'entry', 'entries')}`;
      const guessed = matrix.importNotes.some((note) => note.startsWith(WARNING));
      const link = el('a', { href: `/matrices/${matrix.id}` }, matrix.name);
      item.replaceChildren(link, el('span', {}, result, guessed && '. The reading is a guess: see its page.'));
      item.classList.add(guessed ? 'warning' : 'good');
      return matrix;
    } catch (error) {
      item.replaceChildren(name, el('span', {}, messageOf(error)));
      item.classList.add('bad');
      return null;
    }
  };
}

/**
 * Files that make one matrix open it once they are stored; others stay listed, each with its result.
 * @param {() => void} [onStored]
 * @param {number} [shown] the page's own matrix, whose right-hand side a lone file is taken to be
 */
export function acceptUploads(onStored, shown) {
  const input = find('#matrix-files', HTMLInputElement);
  const zone = find('.dropzone', HTMLElement);
  let queue = Promise.resolve();
  let unfinished = 0;

  /** @param {File[]} files */
  function send(files) {
    const alone = unfinished === 0;
    unfinished += files.length;
    /** @type {StoredMatrix[]} */
    const batch = [];
    let stored = 0;
    // A right-hand side has to wait for its matrix.
    files.sort((a, b) => Number(SIDE_NAME.test(a.name)) - Number(SIDE_NAME.test(b.name)));
    for (const file of files) {
      const start = listUpload(file);
      queue = queue.then(async () => {
        const matrix = await start(async () => (files.length === 1 ? shown : undefined) ?? ownerOf(file, batch));
        unfinished--;
        if (!matrix) return;
        if (!batch.some((other) => other.id === matrix.id)) batch.push(matrix);
        const whole = ++stored === files.length && batch.length === 1;
        if (whole && alone && unfinished === 0) open(matrix.id);
        else onStored?.();
      });
    }
  }

  /** @param {number} id */
  function open(id) {
    if (id === shown) location.reload();
    else location.assign(`/matrices/${id}`);
  }

  input.addEventListener('change', () => {
    send([...(input.files ?? [])]);
    input.value = '';
  });
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    zone.classList.add('dragging');
  });
  document.addEventListener('dragleave', () => zone.classList.remove('dragging'));
  document.addEventListener('drop', (event) => {
    zone.classList.remove('dragging');
    // A form's own file field keeps what is dropped on it.
    if (!event.dataTransfer?.files.length || (event.target instanceof HTMLInputElement && event.target.type === 'file')) return;
    event.preventDefault();
    send([...event.dataTransfer.files]);
  });
  addEventListener('beforeunload', (event) => {
    if (unfinished > 0) event.preventDefault();
  });
}
