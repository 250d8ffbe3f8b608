// Keeps a page's view in its query string, so that the address can be shared.

/** @param {string} name */
export function getParam(name) {
  return new URLSearchParams(location.search).get(name);
}

/**
 * Changes parameters without adding to the history. Null and the empty string remove one.
 * @param {Record<string, string | number | boolean | null | undefined>} changes
 */
export function setParams(changes) {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null || value === undefined || value === '') url.searchParams.delete(name);
    else url.searchParams.set(name, String(value));
  }
  // Commas are legal in a query, and lists read better with them.
  url.search = url.search.replaceAll('%2C', ',');
  history.replaceState(history.state, '', url);
}
