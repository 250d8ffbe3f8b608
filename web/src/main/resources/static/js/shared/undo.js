// Deleting, and the offer to undo it.
import { el, find, notice, quietButton } from './dom.js';
import { guarded } from './feedback.js';
import { count } from './format.js';
import { sendJson } from './http.js';

/** Carries the offer to the page that follows that of a deleted thing. */
const PENDING = 'circuitlu-undo';

/**
 * @param {string[]} urls of what has gone to the bin, in the API
 * @param {() => unknown} onRestored
 */
export function offerUndo(urls, onRestored) {
  const toasts = find('#toasts', HTMLElement);
  const what = urls.length === 1 ? 'Moved' : `${count(urls.length)} moved`;
  const message = notice('info', el('span', {}, `${what} to the `, el('a', { href: '/bin' }, 'bin'), '.'));
  const undo = async () => {
    for (const url of urls) await sendJson('POST', `${url}/restore`);
    message.remove();
    await onRestored();
  };
  message.classList.add('undo');
  message.append(
    el('button', { type: 'button', class: 'small', onclick: guarded(undo) }, 'Undo'),
    quietButton('Dismiss', () => message.remove()),
  );
  toasts.querySelector('.undo')?.remove();
  toasts.append(message);
}

/** @param {string} url of what this page shows, in the API. The caller then leaves the page. */
export async function moveToBin(url) {
  await sendJson('DELETE', url);
  sessionStorage.setItem(PENDING, JSON.stringify({ url, page: location.href }));
}

export function offerPendingUndo() {
  const pending = JSON.parse(sessionStorage.getItem(PENDING) ?? 'null');
  sessionStorage.removeItem(PENDING);
  if (pending) offerUndo([pending.url], () => location.assign(pending.page));
}
