// Rows are put on threads by a button each, and the lanes show when they would run.
import { showLanes } from '../lessons/lanes-view.js';
import { newPanel } from '../lessons/panel.js';
import { el } from '../shared/dom.js';
import { allPending, costTable, graphPicture, neededEdges, still, upTo } from './pictures.js';

/**
 * The stretches of the rows that can run so far. One that needs a row on no lane holds up its thread.
 * @param {number[][]} lanes
 * @param {import('./types.js').Workload} workload
 */
function spansOf(lanes, { costs, needs }) {
  /** @type {import('../lessons/recording.js').Span[]} */
  const spans = [];
  const finish = costs.map(() => Infinity);
  const [clock, done] = [lanes.map(() => 0), lanes.map(() => 0)];
  const startOf = (/** @type {number} */ thread) =>
    done[thread] < lanes[thread].length ? Math.max(clock[thread], ...needs[lanes[thread][done[thread]]].map((row) => finish[row])) : Infinity;
  for (;;) {
    const thread = lanes.findIndex((_, any) => startOf(any) < Infinity);
    if (thread < 0) return spans;
    const [start, row] = [startOf(thread), lanes[thread][done[thread]++]];
    if (start > clock[thread]) spans.push({ thread, kind: 'dependency-wait', start: clock[thread], end: start, label: '', rows: [] });
    clock[thread] = finish[row] = start + costs[row];
    spans.push({ thread, kind: 'work', start, end: finish[row], label: String(row + 1), rows: [row] });
  }
}

/**
 * @param {import('./types.js').Task} task
 * @returns {import('./types.js').Board}
 */
export function lanesBoard(task) {
  const { workload } = task;
  /** @type {number[][]} */
  let lanes = upTo(workload.threads).map(() => []);
  const [graph, picture, status] = [graphPicture(), newPanel('lanes'), el('p', { role: 'status', class: 'wide' })];
  const buttons = upTo(task.size).map((row) =>
    lanes.map((_, thread) =>
      el('button', { type: 'button', 'aria-label': `Row ${row + 1} on thread ${thread}`, onclick: () => put(row, thread) }, `Thread ${thread}`),
    ),
  );

  /**
   * Puts the row at the end of the lane, or takes it off if it is there.
   * @param {number} row
   * @param {number} thread
   */
  function put(row, thread) {
    const wasThere = lanes[thread].includes(row);
    lanes = lanes.map((lane) => lane.filter((other) => other !== row));
    if (!wasThere) lanes[thread].push(row);
    draw();
  }

  function draw() {
    const spans = spansOf(lanes, workload);
    const time = Math.max(0, ...spans.map((span) => span.end));
    const running = spans.flatMap((span) => span.rows);
    const held = lanes.flat().filter((row) => !running.includes(row));
    buttons.forEach((own, row) => own.forEach((button, thread) => button.setAttribute('aria-pressed', String(lanes[thread].includes(row)))));
    graph.draw('EGraph', neededEdges(workload), allPending(task).map((state, row) => (running.includes(row) ? 'done' : held.includes(row) ? 'waiting' : state)));
    const end = Math.max(time, workload.schedulerTime);
    showLanes(picture, { threads: workload.threads, start: 0, end, unit: 'cycles', spans }, still(allPending(task), time));
    const order = lanes.map((lane, thread) => `Thread ${thread}: ${lane.map((row) => row + 1).join(', ') || 'no row yet'}.`);
    status.textContent = `${order.join(' ')} So far ${time} cycles; the scheduler takes ${workload.schedulerTime}.`;
  }

  draw();
  const putOn = { label: 'Put it last on', cell: (/** @type {number} */ row) => el('span', { class: 'segmented' }, buttons[row]) };
  return {
    parts: [costTable(task, [putOn]), graph.root, picture.root, status],
    read() {
      if (lanes.flat().length < task.size) throw new Error('Put every row on a thread first.');
      return { lanes };
    },
    write(answer) {
      lanes = answer.lanes ?? lanes;
      draw();
    },
  };
}
