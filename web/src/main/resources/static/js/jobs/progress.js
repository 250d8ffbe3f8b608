// The live progress of a job in the queue, with a button to cancel it.
import { el } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { count, plural } from '../shared/format.js';
import { ProblemError, getJson, sendJson } from '../shared/http.js';

/** Often enough to look alive, and seldom enough not to disturb the timings. */
const POLL_MILLISECONDS = 300;

/** @param {string} status */
export function isPending(status) {
  return status === 'queued' || status === 'running';
}

/** @param {import('./types.js').Progress | null | undefined} progress */
function stageOf(progress) {
  if (progress?.ahead) return `Waiting in the queue, behind ${plural(progress.ahead, 'job')}`;
  return progress?.stage ?? 'Starting';
}

/** @param {import('./types.js').Progress | null | undefined} progress */
function timeOf(progress) {
  const wait = progress?.ahead ? progress.waitSeconds : null;
  if (wait !== null) return `starts in about ${wait < 90 ? `${count(Math.ceil(wait))} s` : `${count(wait / 60)} min`}`;
  return progress && progress.seconds >= 1 ? `${count(progress.seconds)} s` : '';
}

/**
 * Shows a job's progress in the host until it has ended.
 * @param {HTMLElement} host
 * @param {{url: string, cancelUrl: string}} job `url` answers with its status and progress
 * @returns {Promise<any>} the last answer
 */
export async function followJob(host, { url, cancelUrl }) {
  const stage = el('strong', { role: 'status' });
  const elapsed = el('span', { class: 'muted' });
  const bar = el('progress', { max: 1, 'aria-label': 'Progress' });
  const cancel = el('button', { type: 'button', onclick: guarded(() => sendJson('POST', cancelUrl)) }, 'Cancel');
  const panel = el('div', { class: 'stack' }, el('div', { class: 'row' }, stage, elapsed), bar, el('div', {}, cancel));
  /** @param {string} text */
  const say = (text) => {
    if (stage.textContent !== text) stage.textContent = text;
  };
  host.append(panel);
  try {
    for (;;) {
      try {
        const job = await getJson(url);
        if (!isPending(job.status)) return job;
        say(stageOf(job.progress));
        elapsed.textContent = timeOf(job.progress);
        bar.value = job.progress?.fraction ?? 0;
      } catch (error) {
        // The workbench may only be restarting, and will then say what became of the job.
        if (!(error instanceof ProblemError) || error.status !== 0) throw error;
        say(error.message);
      }
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
  } finally {
    panel.remove();
  }
}
