// A person's own page.
import { find } from '../shared/dom.js';
import { confirmAction, guarded } from '../shared/feedback.js';
import { percent } from '../shared/format.js';
import { sendJson } from '../shared/http.js';

const storage = document.querySelector('progress');
if (storage) find('#storage', HTMLElement).textContent = `${percent(storage.position)} used, counting what is in your bin.`;

async function signOut() {
  const warning = 'You will need your personal key to come back to your work.';
  if (storage && !(await confirmAction('Sign out?', warning, 'Sign out'))) return;
  await sendJson('DELETE', '/api/session');
  location.assign('/join');
}

find('#sign-out', HTMLElement).addEventListener('click', guarded(signOut));
