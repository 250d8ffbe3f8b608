// The teacher's page: assignments, and the students.
import { el, find, notice, quietButton, table } from '../shared/dom.js';
import { confirmAction, guarded } from '../shared/feedback.js';
import { bytes, dateTime } from '../shared/format.js';
import { getJson, sendJson } from '../shared/http.js';

/** @typedef {import('./types.js').Student} Student */

const form = find('#new-assignment', HTMLFormElement);

async function makeAssignment() {
  const counts = [...form.querySelectorAll('input')].filter((input) => input.type === 'number');
  const kinds = counts.flatMap((input) => Array.from({ length: input.valueAsNumber || 0 }, () => input.name));
  const { id } = await sendJson('POST', '/api/assignments', { name: new FormData(form).get('name'), kinds });
  location.assign(`/class/assignments/${id}`);
}

async function showAssignments() {
  /** @type {import('./types.js').Assignment[]} */
  const assignments = await getJson('/api/assignments');
  const list = table(
    'Assignments',
    [
      { label: 'Name', cell: ({ id, name }) => el('a', { href: `/class/assignments/${id}` }, name) },
      { label: 'Exercises', cell: ({ kinds }) => kinds.length, numeric: true },
      { label: 'Made', cell: ({ createdAt }) => dateTime(createdAt) },
      { label: 'For students', cell: ({ shared }) => (shared ? 'Open' : 'Closed') },
    ],
    assignments,
  );
  find('#assignment-list', HTMLElement).replaceChildren(assignments.length ? list : el('p', { class: 'muted' }, 'None yet.'));
}

/** @param {Student} student */
function buttons({ id, name }) {
  const url = `/api/class/students/${id}`;
  const renew = async () => {
    if (!(await confirmAction(`Give ${name} a new key?`, 'The old key stops working, and signs them out.', 'New key'))) return;
    const { key } = await sendJson('POST', `${url}/key`);
    const text = `${name} can now sign in with this in place of the password: `;
    find('#new-key', HTMLElement).replaceChildren(notice('info', text, el('code', { class: 'personal-key' }, key)));
  };
  const remove = async () => {
    const text = 'They are signed out for good, and leave the results of every assignment. What they have stored goes to the bin.';
    if (!(await confirmAction(`Remove ${name}?`, text, 'Remove'))) return;
    await sendJson('DELETE', url);
    await showStudents();
  };
  return [quietButton('New key', guarded(renew), `New key for ${name}`), quietButton('Remove', guarded(remove), `Remove ${name}`)];
}

async function showStudents() {
  /** @type {Student[]} */
  const students = await getJson('/api/class/students');
  const list = table(
    'Students',
    [
      { label: 'Name', cell: ({ name }) => el('a', { class: 'student-name', href: `/runs?${new URLSearchParams({ q: name })}` }, name) },
      { label: 'Joined', cell: ({ joinedAt }) => dateTime(joinedAt) },
      { label: 'Stores', cell: ({ storedBytes }) => bytes(storedBytes), numeric: true },
      { label: el('span', { class: 'visually-hidden' }, 'Actions'), cell: buttons, numeric: true },
    ],
    students,
  );
  find('#student-list', HTMLElement).replaceChildren(students.length ? list : el('p', { class: 'muted' }, 'Nobody has joined yet.'));
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  void guarded(makeAssignment)();
});
addEventListener('pageshow', guarded(() => Promise.all([showAssignments(), showStudents()])));
