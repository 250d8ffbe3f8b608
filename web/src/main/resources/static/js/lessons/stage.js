// Draws one step of a lesson in all of the player's panels, and lights up the row that is pointed at in each.
import { el, find } from '../shared/dom.js';
import { number } from '../shared/format.js';
import { showGraph } from './graph-view.js';
import { showLanes } from './lanes-view.js';
import { matrixView } from './matrix-view.js';
import { panel } from './panel.js';
import { matrixAt } from './recording.js';

/** @typedef {import('./recording.js').Recording} Recording */

/** A longer sentence is set smaller, to stay within its two lines. */
const LONG_SENTENCE = 235;

/** @param {HTMLElement} root */
function lightRows(root) {
  /** @param {string[]} rows */
  const light = (rows) => {
    for (const element of root.querySelectorAll('[data-rows], [data-ends]')) {
      const own = (element.getAttribute('data-rows') ?? element.getAttribute('data-ends') ?? '').split(' ');
      element.classList.toggle(
        'lit',
        own.some((row) => rows.includes(row)),
      );
    }
  };
  root.addEventListener('pointerover', (event) => {
    const pointed = event.target instanceof Element ? event.target.closest('[data-rows]') : null;
    light(pointed?.getAttribute('data-rows')?.split(' ').filter(Boolean) ?? []);
  });
  root.addEventListener('pointerleave', () => light([]));
}

/**
 * @param {import('./recording.js').Listing} listing
 * @param {number[]} current
 */
export function codeList({ lines }, current) {
  const items = lines.map((line, k) => {
    const [code, remark] = line.split('▸');
    const item = el('li', { 'aria-current': current.includes(k + 1) ? 'step' : null }, code.trim());
    item.style.setProperty('--indent', String(code.search(/\S/)));
    if (remark) item.append(el('em', {}, remark));
    return item;
  });
  return el('ol', { class: 'code' }, items);
}

export function lessonStage() {
  const [matrixPanel, graphPanel, lanesPanel] = ['#matrix-panel', '#graph-panel', '#lanes-panel'].map((id) => panel(find(id, HTMLElement)));
  const matrix = matrixView(matrixPanel);
  const sentence = find('#sentence', HTMLElement);
  const side = find('#side', HTMLElement);
  lightRows(find('.stage', HTMLElement));

  /**
   * @param {string} text
   * @param {boolean} [failed]
   */
  function say(text, failed = false) {
    sentence.textContent = text;
    sentence.classList.toggle('long', text.length > LONG_SENTENCE);
    sentence.classList.toggle('failed', failed);
  }

  /**
   * @param {string} title
   * @param {HTMLElement} content
   */
  function showBeside(title, content) {
    find('#side-panel h2', HTMLElement).textContent = title;
    if (side.firstChild !== content) side.replaceChildren(content);
  }

  /**
   * @param {Recording} recording
   * @param {number} index
   */
  function showSchedule(recording, index) {
    const step = recording.steps[index];
    showGraph(graphPanel, recording.graphs[step.pictures.graph], step, index);
    showLanes(lanesPanel, recording.lanes[step.pictures.lanes], step);
    say(step.text);
  }

  return {
    canvas: matrixPanel.canvas,
    placeAt: matrix.placeAt,
    showBeside,

    /**
     * @param {Recording} recording
     * @param {number} index
     */
    showStep(recording, index) {
      const { title, scene, withCuts } = matrixAt(recording, index);
      matrix.show(title, scene, withCuts);
      showSchedule(recording, index);
    },

    /**
     * @param {import('./recording.js').Listing} listing
     * @param {number[]} current
     */
    showCode(listing, current) {
      showBeside(listing.title, codeList(listing, current));
    },

    /**
     * The matrix as typed, with what follows from it.
     * @param {import('./recording.js').SmallMatrix} typed
     * @param {import('./recording.js').Place | null} cursor
     * @param {Recording | Error} outcome
     */
    showOverview(typed, cursor, outcome) {
      const order = Array.from({ length: typed.size }, (_, k) => k);
      const cells = typed.entries.map(({ row, column, value }) => ({ row, column, fill: false, value: number(value).replaceAll('-', '−') }));
      /** @type {import('./recording.js').Cell[]} */
      let fill = [];
      if (outcome instanceof Error) {
        graphPanel.clear();
        lanesPanel.clear();
        say(outcome.message, true);
      } else {
        // The recording may be one edit behind.
        fill = outcome.fill
          .filter(({ row, column }) => Math.max(row, column) < typed.size)
          .filter(({ row, column }) => !cells.some((cell) => cell.row === row && cell.column === column))
          .map((place) => ({ ...place, fill: true }));
        showSchedule(outcome, outcome.overview);
      }
      const scene = { rowOrder: order, columnOrder: order, rows: order.map(() => 'pending'), cells: [...cells, ...fill] };
      const marks = cursor ? [cursor] : [];
      matrix.show('Your matrix, as typed', { ...scene, marks, regions: [], region: -1, solution: [] }, false);
    },
  };
}
