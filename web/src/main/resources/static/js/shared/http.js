// Calls to the workbench's API. Every failure becomes a ProblemError whose message can be shown as it is.

const UNREACHABLE = 'The workbench does not answer. Check that it is still running.';

export class ProblemError extends Error {
  /**
   * @param {string} message
   * @param {number} status the HTTP status, or 0 when no answer came
   * @param {Record<string, any>} [details] all fields of the problem details
   */
  constructor(message, status, details = {}) {
    super(message);
    this.status = status;
    this.details = details;
  }
}

/**
 * @param {number} status
 * @param {string} body
 * @returns {string} the body of a success
 */
function accepted(status, body) {
  if (status >= 200 && status < 300) return body;
  let problem = null;
  try {
    problem = JSON.parse(body);
  } catch {
    // Not problem details, so the status has to do.
  }
  throw new ProblemError(problem?.detail ?? problem?.title ?? `The request failed with status ${status}.`, status, problem ?? {});
}

/** @param {string} body gives null when it is empty */
const parse = (body) => (body ? JSON.parse(body) : null);

/**
 * @param {string} url
 * @param {RequestInit} init
 */
async function request(url, init) {
  let response;
  let body;
  try {
    response = await fetch(url, init);
    body = await response.text();
  } catch (error) {
    throw init.signal?.aborted ? error : new ProblemError(UNREACHABLE, 0);
  }
  return accepted(response.status, body);
}

/** @param {string} url */
export function getText(url) {
  return request(url, {});
}

/**
 * @param {string} url
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function getJson(url, signal) {
  return parse(await request(url, { signal }));
}

/**
 * @param {'POST' | 'PUT' | 'PATCH' | 'DELETE'} method
 * @param {string} url
 * @param {unknown} [body]
 * @returns {Promise<any>}
 */
export async function sendJson(method, url, body) {
  const content = body === undefined ? {} : { headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  return parse(await request(url, { method, ...content }));
}

/**
 * Posts a form with files. Only XMLHttpRequest reports how much has been sent.
 * @param {string} url
 * @param {FormData} form
 * @param {(fraction: number) => void} [onProgress]
 * @returns {Promise<any>}
 */
export async function upload(url, form, onProgress) {
  const call = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    call.open('POST', url);
    call.upload.addEventListener('progress', (event) => onProgress?.(event.total ? event.loaded / event.total : 0));
    call.addEventListener('load', resolve);
    call.addEventListener('error', () => reject(new ProblemError(`The file could not be sent. ${UNREACHABLE}`, 0)));
    call.send(form);
  });
  return parse(accepted(call.status, call.responseText));
}
