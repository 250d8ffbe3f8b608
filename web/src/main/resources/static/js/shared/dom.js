// Builds elements. Strings always become text, so a user's words can never become markup.

/** @typedef {Node | string | number | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */
/** @typedef {{color: string, label: string}} LegendItem */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 * @returns {E}
 */
function populate(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.replace(/^on/, ''), value);
    else if (value === null || value === undefined) continue;
    else if (typeof value !== 'boolean' || name.startsWith('aria-')) element.setAttribute(name, String(value));
    else element.toggleAttribute(name, value);
  }
  for (const child of children.flat()) {
    if (child === null || child === undefined || child === false) continue;
    element.append(child instanceof Node ? child : String(child));
  }
  return element;
}

/**
 * An HTML element. A function among the attributes is a listener, as in `{onclick: save}`.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function el(tag, attributes = {}, ...children) {
  return populate(document.createElement(tag), attributes, children);
}

/**
 * An SVG element.
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 * @returns {SVGElementTagNameMap[K]}
 */
export function svg(tag, attributes = {}, ...children) {
  return populate(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/**
 * An element that the page must have.
 * @template {Element} E
 * @param {string} selector
 * @param {new () => E} type
 * @param {ParentNode} [root]
 * @returns {E}
 */
export function find(selector, type, root = document) {
  const element = root.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page has no ${type.name} at ${selector}`);
  return element;
}

/** @param {string} name of what the page shows, for its heading and its title */
export function showName(name) {
  find('h1', HTMLElement).textContent = name;
  document.title = `${name} · CircuitLU`;
}

/**
 * A table that scrolls sideways where it must.
 * @template Row
 * @param {string} caption its name for screen readers
 * @param {{label: Child | Child[], cell: (row: Row, index: number) => Child | Child[], numeric?: boolean}[]} columns
 * @param {Row[]} rows
 */
export function table(caption, columns, rows) {
  const head = columns.map((column) => el('th', { scope: 'col', class: column.numeric ? 'num' : null }, column.label));
  const body = rows.map((row, index) =>
    el(
      'tr',
      {},
      columns.map((column) => el('td', { class: column.numeric ? 'num' : null }, column.cell(row, index))),
    ),
  );
  return el(
    'div',
    { class: 'table-scroll', role: 'group', 'aria-label': caption, tabindex: 0 },
    el('table', { 'aria-label': caption }, el('thead', {}, el('tr', {}, head)), el('tbody', {}, body)),
  );
}

/** @param {{label: string, value: Child, hint?: Child}[]} tiles */
export function stats(tiles) {
  return el(
    'dl',
    { class: 'stats' },
    tiles.map(({ label, value, hint }) =>
      el('div', {}, el('dt', {}, label), el('dd', {}, value), hint ? el('dd', { class: 'hint' }, hint) : null),
    ),
  );
}

/** @param {string} color a colour token's name */
export function swatch(color) {
  return el('span', { class: 'swatch', 'data-color': color });
}

/** @param {LegendItem[]} items */
export function legend(items) {
  return el(
    'ul',
    { class: 'legend' },
    items.map((item) => el('li', {}, swatch(item.color), item.label)),
  );
}

/**
 * @param {'good' | 'warning' | 'bad' | 'info'} kind
 * @param {...(Child | Child[])} children
 */
export function notice(kind, ...children) {
  return el('div', { class: `notice ${kind}` }, ...children);
}

/**
 * A small button without a frame, as in a figure's header.
 * @param {string} text
 * @param {() => unknown} onclick
 * @param {string} [name] a fuller name for screen readers; it should contain the text
 */
export function quietButton(text, onclick, name) {
  return el('button', { type: 'button', class: 'quiet small', 'aria-label': name, onclick }, text);
}

/**
 * Listens to clicks that are not the end of a drag.
 * @param {HTMLElement} element
 * @param {(event: PointerEvent) => void} listener
 */
export function onTap(element, listener) {
  let [x, y] = [NaN, NaN];
  element.addEventListener('pointerdown', (event) => ([x, y] = event.button === 0 ? [event.clientX, event.clientY] : [NaN, NaN]));
  element.addEventListener('pointerup', (event) => Math.hypot(event.clientX - x, event.clientY - y) < 4 && listener(event));
}
