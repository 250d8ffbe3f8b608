// The exercises whose answer is a list of numbers. Each picture follows the controls as they change.
import { el } from '../shared/dom.js';
import { allPending, graphPicture, patternPicture, stoppedStates, treeEdges, upTo } from './pictures.js';

/** @typedef {import('./types.js').Task} Task */
/** @typedef {import('./types.js').Board} Board */

/**
 * A list of choices for each number.
 * @param {string} legend
 * @param {{label: string, choices: [number, string][]}[]} fields the first choice is the one to start with
 * @param {(numbers: number[]) => void} draw
 */
function choosers(legend, fields, draw) {
  /** @type {HTMLSelectElement[]} */
  const selects = fields.map(({ choices }) => el('select', { onchange: () => draw(numbers()) }, choices.map(([value, text]) => el('option', { value }, text))));
  const numbers = () => selects.map((select) => Number(select.value));
  const labels = fields.map(({ label }, k) => el('label', { class: 'field' }, el('span', {}, label), selects[k]));
  draw(numbers());
  return {
    controls: el('fieldset', { class: 'choosers' }, el('legend', {}, legend), labels),
    read: () => ({ numbers: numbers() }),
    /** @param {import('./types.js').Answer} answer */
    write({ numbers: chosen = [] }) {
      selects.forEach((select, k) => (select.value = String(chosen[k])));
      draw(chosen);
    },
  };
}

/** @type {(value: number) => [number, string]} */
const fromOne = (value) => [value, String(value + 1)];

/** @type {(task: Task) => Board} */
export function levelsBoard(task) {
  const graph = graphPicture();
  const fields = upTo(task.size).map((row) => ({ label: `Row ${row + 1}`, choices: upTo(task.size).map(fromOne) }));
  const form = choosers('The level of each row', fields, (levels) => graph.draw('Your levels', [], allPending(task), levels));
  return { ...form, parts: [patternPicture(task).root, graph.root, form.controls] };
}

/** @type {(task: Task) => Board} */
export function etreeBoard(task) {
  let picked = -1;
  const graph = graphPicture((row) => {
    const { numbers } = form.read();
    const joins = picked >= 0 && picked !== row;
    if (joins) numbers[Math.min(picked, row)] = Math.max(picked, row);
    picked = joins || picked === row ? -1 : row;
    form.write({ numbers });
  });
  const fields = upTo(task.size).map((row) => ({
    label: `Row ${row + 1}`,
    choices: [/** @type {[number, string]} */ ([-1, 'None']), ...upTo(task.size).slice(row + 1).map(fromOne)],
  }));
  const form = choosers('The parent of each row. Or click two nodes to join them.', fields, (parents) =>
    graph.draw('Your tree', treeEdges(parents), allPending(task).with(Math.max(picked, 0), picked < 0 ? 'pending' : 'active')),
  );
  return { ...form, parts: [patternPicture(task).root, graph.root, form.controls] };
}

/** @type {(task: Task) => Board} */
export function cutsBoard(task) {
  const picture = patternPicture(task);
  /** @type {[number, string][]} */
  const choices = [[-1, '–'], ...upTo(task.size + 1).map((rows) => /** @type {[number, string]} */ ([rows, String(rows)]))];
  const fields = upTo(task.slices + 1).map((k) => ({ label: `P${k}`, choices }));
  const form = choosers('The rows above each cut', fields, (cuts) => {
    const end = cuts.findIndex((cut, k) => cut < (cuts[k - 1] ?? 0));
    const regions = cuts.slice(0, end < 0 ? undefined : end).flatMap((bottom, k) =>
      (k === 0 ? ['sparse-block'] : ['rectangle', 'triangle']).map((kind) => ({ kind, top: cuts[k - 1] ?? 0, bottom })),
    );
    picture.draw(regions);
  });
  const read = () => {
    if (form.read().numbers.includes(-1)) throw new Error('Place every cut first.');
    return form.read();
  };
  return { ...form, read, parts: [picture.root, form.controls] };
}

/** @type {(task: Task) => Board} */
export function restartBoard(task) {
  const boxes = upTo(task.size).map(() => el('input', { type: 'checkbox', onchange: draw }));
  const graph = graphPicture((row) => boxes[row].click());

  function draw() {
    const states = stoppedStates(task).map((state, row) => (boxes[row].checked ? 'restart' : state));
    graph.draw('ETree', treeEdges(task.stopped.parents), states);
  }

  draw();
  const labels = boxes.map((box, row) => el('label', { class: 'answer' }, box, row + 1));
  return {
    parts: [graph.root, el('fieldset', {}, el('legend', {}, 'The rows that restart'), el('div', { class: 'answers' }, labels))],
    read: () => ({ numbers: upTo(task.size).filter((row) => boxes[row].checked) }),
    write({ numbers = [] }) {
      boxes.forEach((box, row) => (box.checked = numbers.includes(row)));
      draw();
    },
  };
}
