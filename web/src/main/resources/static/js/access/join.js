// The form that signs a student or the teacher in.
import { find } from '../shared/dom.js';
import { messageOf } from '../shared/feedback.js';
import { sendJson } from '../shared/http.js';
import { getParam } from '../shared/url-state.js';

const form = find('#join', HTMLFormElement);
const refusal = find('#refusal', HTMLElement);
const submit = find('button', HTMLButtonElement, form);

/** The page that was asked for, if it is one of this workbench's. */
function next() {
  const wanted = `${location.origin}${getParam('next') ?? '/'}`;
  return wanted.startsWith(`${location.origin}/`) ? `${wanted}${location.hash}` : '/';
}

async function join() {
  const { key } = await sendJson('POST', '/api/session', Object.fromEntries(new FormData(form)));
  if (!key) {
    location.replace(next());
    return;
  }
  const onward = find('#continue', HTMLAnchorElement);
  onward.href = next();
  find('#key', HTMLElement).textContent = key;
  form.hidden = true;
  find('#welcome', HTMLElement).hidden = false;
  onward.focus();
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  submit.disabled = true;
  join()
    .catch((error) => {
      refusal.textContent = messageOf(error);
      refusal.hidden = false;
    })
    .finally(() => (submit.disabled = false));
});
