// The start page.
import { runTable } from '../runs/run-table.js';
import { find } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { getJson } from '../shared/http.js';
import { showSamples } from './samples.js';
import { acceptUploads } from './upload.js';

async function showLatestRuns() {
  const { items } = await getJson('/api/runs?size=5');
  find('#recent', HTMLElement).hidden = items.length === 0;
  find('#recent-runs', HTMLElement).replaceChildren(runTable(items));
}

acceptUploads();
void guarded(showSamples)();
void guarded(showLatestRuns)();
