// The sample matrices, each a click away from its page.
import { el, find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { getJson, sendJson } from '../shared/http.js';
import { thumbnail } from './thumbnail.js';

/** @param {{key: string, title: string, description: string}} sample */
function sampleTile({ key, title, description }) {
  const url = `/api/matrix-samples/${key}`;
  const open = guarded(async () => location.assign(`/matrices/${(await sendJson('POST', url)).id}`));
  return el(
    'button',
    { type: 'button', class: 'tile', onclick: open },
    thumbnail(`${url}/pattern`),
    el('strong', {}, title),
    el('small', {}, description),
  );
}

export async function showSamples() {
  find('#samples', HTMLElement).replaceChildren(...(await getJson('/api/matrix-samples')).map(sampleTile));
}
