// Edits the lesson's matrix in place: on the grid with pointer or keys, or in the form beside it.
import { find } from '../shared/dom.js';
import { guarded, toast } from '../shared/feedback.js';
import { upload } from '../shared/http.js';

/** @typedef {import('./recording.js').SmallMatrix} SmallMatrix */
/** @typedef {import('./recording.js').Place} Place */

const NEW_DIAGONAL = 4;
const NEW_OFF_DIAGONAL = -1;
const MOVES = new Map([
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
]);

/**
 * @param {object} host
 * @param {SVGSVGElement} host.canvas
 * @param {(event: MouseEvent) => Place | null} host.placeAt
 * @param {() => SmallMatrix} host.matrix
 * @param {(matrix: SmallMatrix) => void} host.onChange
 * @param {() => void} host.onMove
 */
export function matrixEditor({ canvas, placeAt, matrix, onChange, onMove }) {
  const form = find('#editor', HTMLFormElement);
  const field = (/** @type {string} */ name) => find(`[name=${name}]`, HTMLInputElement, form);
  const [rowField, columnField, valueField, sizeField] = ['row', 'column', 'value', 'size'].map(field);
  const toggleButton = find('[name=toggle]', HTMLButtonElement, form);
  let cursor = { row: 0, column: 0 };
  let open = false;
  /** The cursor starts on an entry, which a first click must select and not remove. */
  let clickedBefore = false;

  const atCursor = (/** @type {Place} */ place) => place.row === cursor.row && place.column === cursor.column;
  const selected = () => matrix().entries.find(atCursor);

  /** @param {number | null} value null removes the entry */
  function put(value) {
    const others = matrix().entries.filter((entry) => !atCursor(entry));
    onChange({ size: matrix().size, entries: value === null ? others : [...others, { ...cursor, value }] });
  }

  function toggle() {
    put(selected() ? null : cursor.row === cursor.column ? NEW_DIAGONAL : NEW_OFF_DIAGONAL);
  }

  /** @param {Place} place */
  function moveTo({ row, column }) {
    const inside = (/** @type {number} */ index) => Math.max(0, Math.min(matrix().size - 1, index));
    cursor = { row: inside(row), column: inside(column) };
  }

  /** @param {number} size new rows get a diagonal entry */
  function resize(size) {
    const { size: old, entries } = matrix();
    const added = Array.from({ length: size - old }, (_, k) => ({ row: old + k, column: old + k, value: NEW_DIAGONAL }));
    onChange({ size, entries: [...entries.filter(({ row, column }) => Math.max(row, column) < size), ...added] });
  }

  function readValue() {
    const text = valueField.value.trim().replaceAll('−', '-');
    const readable = text === '' || (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text)));
    valueField.setCustomValidity(readable ? '' : 'Write a number with a decimal point, such as -1, 0.25 or 1e-6.');
    if (valueField.reportValidity()) put(text === '' ? null : Number(text));
  }

  canvas.addEventListener('click', (event) => {
    const place = open ? placeAt(event) : null;
    if (!place) return;
    const again = clickedBefore && atCursor(place);
    clickedBefore = true;
    moveTo(place);
    if (again || !selected()) toggle();
    else onMove();
  });
  canvas.addEventListener('keydown', (event) => {
    const move = MOVES.get(event.key);
    if (!open || !(move || event.key === ' ' || event.key === 'Enter')) return;
    event.preventDefault();
    if (move) {
      moveTo({ row: cursor.row + move[0], column: cursor.column + move[1] });
      onMove();
    } else if (event.key === ' ') toggle();
    else valueField.select();
  });
  for (const input of [rowField, columnField]) {
    input.addEventListener('change', () => {
      if (!input.reportValidity()) return;
      moveTo({ row: rowField.valueAsNumber - 1, column: columnField.valueAsNumber - 1 });
      onMove();
    });
  }
  valueField.addEventListener('change', readValue);
  sizeField.addEventListener('change', () => sizeField.reportValidity() && resize(sizeField.valueAsNumber));
  toggleButton.addEventListener('click', toggle);
  field('file').addEventListener(
    'change',
    guarded(async () => {
      const input = field('file');
      const body = new FormData();
      if (!input.files?.[0]) return;
      body.append('file', input.files[0]);
      input.value = '';
      const read = await upload('/api/lessons/matrix', body);
      read.notes.forEach(toast);
      onChange(read.matrix);
    }),
  );

  /** @type {string | undefined} */
  let described;

  return {
    form,
    largest: Number(sizeField.max),
    isOpen: () => open,

    /** @param {boolean} opened */
    setOpen(opened) {
      open = opened;
      canvas.classList.toggle('editable', open);
      if (open) canvas.setAttribute('tabindex', '0');
      else canvas.removeAttribute('tabindex');
    },

    /** Brings the form up to date, and returns the cursor. */
    refresh() {
      moveTo(cursor);
      const value = selected()?.value;
      // An answer from the server must not wipe out what is being typed.
      const state = JSON.stringify([cursor, value, matrix().size]);
      if (state !== described) {
        rowField.value = String(cursor.row + 1);
        columnField.value = String(cursor.column + 1);
        rowField.max = columnField.max = sizeField.value = String(matrix().size);
        valueField.value = String(value ?? '');
        valueField.setCustomValidity('');
        toggleButton.textContent = value === undefined ? 'Add entry' : 'Remove entry';
        described = state;
      }
      return cursor;
    },
  };
}
