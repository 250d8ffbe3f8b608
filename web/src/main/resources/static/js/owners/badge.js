// Says in a list whose an item is.
import { el } from '../shared/dom.js';

/** @typedef {{owner: string, own: boolean, shared: boolean}} Ownership */
/** @typedef {Record<number, Ownership | undefined>} Owners by id; one's own items are left out unless shared */

/** @param {Ownership | undefined} ownership */
export function ownerBadge(ownership) {
  if (!ownership) return null;
  const words = [!ownership.own && ownership.owner, ownership.shared && 'shared'].filter(Boolean);
  return el('span', { class: 'badge info owner' }, words.join(', '));
}
