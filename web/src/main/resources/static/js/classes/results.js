// The teacher's page of an assignment: its link, and the results as they come in.
import { el, find, table } from '../shared/dom.js';
import { confirmAction, guarded } from '../shared/feedback.js';
import { dateTime } from '../shared/format.js';
import { getJson, sendJson } from '../shared/http.js';
import { moveToBin } from '../shared/undo.js';

/** @typedef {import('./types.js').StudentResult} StudentResult */

const REFRESH_MILLISECONDS = 4000;
const { id } = find('main', HTMLElement).dataset;
const open = find('#open', HTMLInputElement);
let shown = '';

/**
 * @param {StudentResult} student
 * @param {number} item
 */
function score(student, item) {
  const correct = student.correct[item];
  if (correct === null) return '–';
  const word = correct ? 'right' : 'wrong';
  const href = `/assignments/${id}?student=${student.id}&item=${item + 1}`;
  return el('a', { class: `score ${word}`, href, 'aria-label': `${student.name}, exercise ${item + 1}: ${word}` }, correct ? '✓' : '✗');
}

async function show() {
  /** @type {{exercises: string[], students: StudentResult[]}} */
  const { exercises, students } = await getJson(`/api/class/assignments/${id}/results`);
  if (JSON.stringify(students) === shown) return;
  shown = JSON.stringify(students);
  /** @type {Parameters<typeof table<StudentResult>>[1]} */
  const scores = exercises.map((title, item) => {
    const given = students.map((student) => student.correct[item]).filter((correct) => correct !== null);
    return { label: [`${item + 1}. ${title}`, el('br'), `${given.filter(Boolean).length} of ${given.length} right`], cell: (student) => score(student, item) };
  });
  const list = table(
    'Results',
    [
      { label: 'Student', cell: ({ name }) => el('span', { class: 'student-name' }, name) },
      ...scores,
      { label: 'Right', cell: ({ solved }) => `${solved} of ${exercises.length}`, numeric: true },
      { label: 'Last answer', cell: ({ lastAnswerAt }) => (lastAnswerAt ? dateTime(lastAnswerAt) : '–'), numeric: true },
    ],
    students,
  );
  find('#results', HTMLElement).replaceChildren(students.length ? list : el('p', { class: 'muted' }, 'Nobody has joined yet.'));
}

async function remove() {
  if (!(await confirmAction('Delete this assignment?', 'It goes to the bin, with its results.', 'Delete'))) return;
  await moveToBin(`/api/assignments/${id}`);
  location.replace('/class');
}

async function openOrClose() {
  await sendJson(open.checked ? 'PUT' : 'DELETE', `/api/shared/assignments/${id}`).catch((error) => {
    open.checked = !open.checked;
    throw error;
  });
}

find('#link', HTMLElement).textContent = `${location.origin}/assignments/${id}`;
find('#delete', HTMLElement).addEventListener('click', guarded(remove));
open.addEventListener('change', guarded(openOrClose));
void guarded(show)();
setInterval(() => document.hidden || guarded(show)(), REFRESH_MILLISECONDS);
