// An assignment, one exercise at a time. With ?student= the teacher reads a student's answers.
import { exerciseForm } from '../exercises/exercise.js';
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { getJson, sendJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';

const { id } = find('main', HTMLElement).dataset;
const student = Number(getParam('student'));
const host = find('#exercise', HTMLElement);
/** @type {import('../exercises/types.js').Item[]} */
let items = [];

/** @param {number} current */
function showItems(current) {
  const buttons = items.map(({ task, marking }, k) => {
    const [state, sign] = marking ? (marking.correct ? ['right', ' ✓'] : ['wrong', ' ✗']) : ['open', ''];
    const label = `${k + 1}. ${task.title}: ${state}`;
    return el('button', { type: 'button', class: state, 'aria-label': label, 'aria-current': k === current ? 'step' : null, onclick: () => go(k) }, k + 1, sign);
  });
  find('#items', HTMLElement).replaceChildren(...buttons);
  const marked = items.filter((item) => item.marking);
  find('#score', HTMLElement).textContent = `${marked.length} of ${items.length} answered, ${marked.filter((item) => item.marking?.correct).length} right`;
}

/** @param {number} index */
function show(index) {
  /** @param {import('../exercises/types.js').Answer} answer */
  const submit = async (answer) => {
    const marked = await sendJson('POST', `/api/assignments/${id}/answers/${index}`, answer);
    items[index] = marked;
    showItems(index);
    return marked.marking;
  };
  const onward = index + 1 < items.length ? el('button', { type: 'button', class: 'primary', onclick: () => go(index + 1) }, 'Next exercise') : null;
  setParams({ item: index + 1 });
  showItems(index);
  host.replaceChildren(el('h2', {}, `${index + 1}. ${items[index].task.title}`), exerciseForm(items[index], { submit: student ? undefined : submit, onward }));
}

/** @param {number} index */
function go(index) {
  show(index);
  host.focus();
}

async function load() {
  if (student) {
    const api = `/api/class/assignments/${id}`;
    /** @type {import('./types.js').StudentResult[]} */
    const results = (await getJson(`${api}/results`)).students;
    items = await getJson(`${api}/students/${student}`);
    find('.lead', HTMLElement).textContent = `The answers of ${results.find((one) => one.id === student)?.name}.`;
  } else {
    ({ items } = await getJson(`/api/assignments/${id}`));
  }
  const asked = Number(getParam('item')) - 1;
  show(items[asked] ? asked : Math.max(0, items.findIndex((item) => !item.marking)));
}

void guarded(load)();
