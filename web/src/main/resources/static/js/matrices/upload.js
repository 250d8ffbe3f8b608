// Takes files from the chooser or dropped anywhere on the page, and sends them one after another.
import { el, find } from '../shared/dom.js';
import { messageOf } from '../shared/feedback.js';
import { bytes, count, plural } from '../shared/format.js';
import { upload } from '../shared/http.js';

/** @typedef {import('./types.js').StoredMatrix} StoredMatrix */

/**
 * Lists a file as waiting.
 * @param {File} file
 * @returns {() => Promise<StoredMatrix | null>} sends it, and shows how that went
 */
function listUpload(file) {
  const bar = el('progress', { value: 0, 'aria-label': `Upload of ${file.name}` });
  const stage = el('span', { class: 'muted' }, 'Waiting');
  const name = el('strong', {}, file.name);
  const item = el('li', { class: 'notice' }, name, el('span', { class: 'row' }, bar, stage));
  find('#uploads', HTMLElement).append(item);

  return async () => {
    const form = new FormData();
    form.append('file', file);
    stage.textContent = `Sending ${bytes(file.size)}`;
    try {
      /** @type {StoredMatrix} */
      const matrix = await upload('/api/matrices', form, (fraction) => {
        bar.value = fraction;
        if (fraction < 1) return;
        bar.removeAttribute('value');
        stage.textContent = 'Reading';
      });
      const { rows, columns, entries } = matrix.facts;
      const size = `Stored: ${count(rows)} × ${count(columns)}, ${plural(entries, 'entry', 'entries')}`;
      item.replaceChildren(el('a', { href: `/matrices/${matrix.id}` }, matrix.name), el('span', {}, size));
      item.classList.add('good');
      return matrix;
    } catch (error) {
      item.replaceChildren(name, el('span', {}, messageOf(error)));
      item.classList.add('bad');
      return null;
    }
  };
}

/**
 * A file that comes alone is opened once it is stored; several stay listed, each with its result.
 * @param {() => void} [onStored]
 */
export function acceptUploads(onStored) {
  const input = find('#matrix-files', HTMLInputElement);
  const zone = find('.dropzone', HTMLElement);
  let queue = Promise.resolve();
  let unfinished = 0;

  /** @param {File[]} files */
  function send(files) {
    const alone = files.length === 1 && unfinished === 0;
    unfinished += files.length;
    for (const start of files.map(listUpload)) {
      queue = queue.then(async () => {
        const matrix = await start();
        unfinished--;
        if (matrix && alone && unfinished === 0) location.assign(`/matrices/${matrix.id}`);
        else if (matrix) onStored?.();
      });
    }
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
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    send([...event.dataTransfer.files]);
  });
  addEventListener('beforeunload', (event) => {
    if (unfinished > 0) event.preventDefault();
  });
}
