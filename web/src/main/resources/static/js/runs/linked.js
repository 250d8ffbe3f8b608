// One view of how a run was scheduled: its linked pictures above the lanes of a traced call.
import { el, find, quietButton } from '../shared/dom.js';
import { guarded } from '../shared/feedback.js';
import { count, duration, percent, plural } from '../shared/format.js';
import { getJson } from '../shared/http.js';
import { getParam, setParams } from '../shared/url-state.js';
import { runAgainButton } from './actions.js';
import { decidingChain, longestWaits } from './chain.js';
import { Choice } from './choice.js';
import { colorOfThread, fillIn, timeSlider } from './fill-in.js';
import { graphsOf } from './levels.js';
import { linkedPictures } from './linked-pictures.js';
import { box, switcher } from './parts.js';
import { describeSpan, endOf, inFull, levelNoun, nanosOf } from './spans.js';
import { labelOf, strikeNotice, totalsTable, waitTable } from './threads.js';
import { timelineFigure } from './timeline.js';

/** @typedef {import('./types.js').Timeline} Timeline */
/** @typedef {import('./types.js').Report} Report */
/** @typedef {NonNullable<Awaited<ReturnType<typeof showLinked>>>} LinkedView */

const HINT = 'Click a row, a bar, a slice or a span to light it up everywhere. Drag across the lanes or double-click to zoom.';
const LISTED_WAITS = 5;
const NOTABLE_SHARE = 0.75;

/** With the pictures above them, the lanes then fit a window of 720 pixels. */
const LANE_PIXELS = 88;

/** @param {import('./chain.js').Link[]} links */
function chainWords(links) {
  const sum = (/** @type {typeof links} */ some) => some.reduce((nanos, link) => nanos + nanosOf(link), 0);
  const work = sum(links.filter(({ span }) => span.activity === 'work')) / sum(links);
  const crossings = links.filter(({ span }, k) => k > 0 && span.thread !== links[k - 1].span.thread).length;
  return `The chain that decided the call's length changes thread ${plural(crossings, 'time')}. It is ${percent(work)} work; in the rest, a thread had yet to wake or to notice that it could go on.`;
}

/**
 * @param {Timeline} timeline
 * @param {boolean} hasTasks
 */
function remarkOn({ coarsened }, hasTasks) {
  if (coarsened) return 'Short spans of this call were merged into the longest; the totals are exact. ';
  return hasTasks ? '' : 'This run was stored before spans knew their tasks. Run it again for levels, modes and chains. ';
}

/**
 * The lanes of starved threads look like a poor schedule, so their title says what the threads got.
 * @param {Timeline} timeline
 */
function starvation({ processorTimes }) {
  const [used, wanted] = (processorTimes ?? []).reduce(([a, b], time) => [a + time.usedNanos, b + time.wantedNanos], [0, 0]);
  return used < NOTABLE_SHARE * wanted ? `, on ${percent(used / wanted)} of the processor time` : '';
}

/**
 * With automatic threads, the solver may have changed their number between timing and tracing.
 * @param {Timeline} timeline
 * @param {Report} report
 */
function otherThreads({ call, threads }, { times }) {
  const timed = Object.entries(times).find(([key]) => key === call)?.[1]?.threads ?? threads;
  return timed === threads ? '' : `, on ${plural(threads, 'thread')} though timed on ${timed}`;
}

/**
 * @param {string} label
 * @param {() => void} onChange
 */
function toggle(label, onChange) {
  const input = el('input', { type: 'checkbox', onchange: onChange });
  return { input, element: el('label', { class: 'check' }, input, label) };
}

/**
 * @param {{controls: HTMLElement, lanes: HTMLElement, details: HTMLElement, status: HTMLElement}} parts
 * @param {{id: number, report: Report, timelines: Timeline[]}} run
 * @param {import('./linked-pictures.js').Pictures} pictures
 */
function tracedCalls({ controls, lanes, details, status }, { id, report, timelines }, pictures) {
  const noun = levelNoun(report.options);
  let shown = timelines[0];
  /** @type {ReturnType<typeof fillIn> | null} */
  let tintAt = null;
  const slider = timeSlider((nanos) => {
    pictures.pattern.setTint(nanos === null ? null : (tintAt ??= fillIn(shown, report.matrix.rows))(nanos));
  });
  const figure = timelineFigure(lanes, {
    title: 'Timeline',
    caption: '',
    groups: [{ label: '', timeline: { threads: 1, spans: [] } }],
    room: LANE_PIXELS,
    onPick: (hit) => pictures.choose(hit && Choice.ofSpans(pictures.egraph, hit.spans, hit.text)),
    onPaint: slider.follow,
  });
  const frame = find('.chart', HTMLElement, figure.element);
  frame.append(slider.line);
  frame.after(slider.element);
  figure.mark({ colorOfThread });

  const chain = toggle('Deciding chain', () => markLanes());
  const waits = toggle('Longest waits', () => markLanes());
  function markLanes() {
    const links = chain.input.checked ? decidingChain(shown) : [];
    figure.mark({ chain: links, waits: waits.input.checked ? longestWaits(shown, LISTED_WAITS) : [] });
    const [longest] = waits.input.checked ? longestWaits(shown, 1) : [];
    if (links.length) status.textContent = chainWords(links);
    else if (waits.input.checked) status.textContent = longest ? `The longest: thread ${longest.thread} ${describeSpan(longest, noun)}` : 'No thread waited.';
  }

  /** @param {import('./types.js').Span} wait */
  function showWait(wait) {
    figure.zoomTo(wait.startNanos - nanosOf(wait), wait.endNanos + nanosOf(wait));
    pictures.choose(Choice.ofSpans(pictures.egraph, [wait], `Thread ${wait.thread} ${describeSpan(wait, noun)}`));
    controls.closest('section')?.scrollIntoView();
  }

  /** @param {Timeline} timeline */
  function draw(timeline) {
    [shown, tintAt] = [timeline, null];
    slider.clear();
    const label = labelOf(timeline);
    figure.update({ title: `${label}: ${duration(endOf(timeline.spans) / 1e9)} with tracing${otherThreads(timeline, report)}${starvation(timeline)}`, groups: [{ label, timeline, levelNoun: noun }] });
    const hasTasks = timeline.spans.some((span) => span.task);
    slider.element.hidden = !hasTasks;
    chain.input.disabled = !hasTasks || timeline.coarsened;
    chain.input.checked &&= !chain.input.disabled;
    const listed = longestWaits(timeline, LISTED_WAITS);
    const remark = `${remarkOn(timeline, hasTasks)}The timelines are of further calls, made with tracing on, which slows short tasks down.`;
    const strike = timeline.repivot ? strikeNotice(timeline.repivot, report) : '';
    details.replaceChildren(strike, totalsTable(timeline), listed.length ? waitTable(listed, noun, showWait) : '', el('p', { class: 'muted' }, remark));
    markLanes();
  }

  let wanted = '';
  /** @param {string} call */
  async function showCall(call) {
    wanted = call;
    const index = Math.max(0, timelines.findIndex((one) => one.call === call));
    lanes.ariaBusy = 'true';
    try {
      timelines[index] = await inFull(id, timelines[index]);
    } finally {
      // The overview stands in if the single spans do not come.
      if (wanted === call) {
        draw(timelines[index]);
        lanes.ariaBusy = 'false';
      }
    }
  }

  function chooseStruck() {
    const strike = shown.repivot;
    if (!strike) return;
    const again = new Set(strike.recomputedRows);
    const failed = strike.failedRows.length ? `The check failed at row ${count(strike.failedRows[0] + 1)}. ` : '';
    pictures.choose(new Choice(pictures.egraph, (row) => again.has(row), `${failed}Lit up: the ${plural(again.size, 'row')} computed again, on the way to the ETree's root.`));
    figure.mark({ isLit: null });
  }

  let ready = Promise.resolve();
  const choices = timelines.map((timeline) => ({ key: timeline.call, label: labelOf(timeline) }));
  const calls = switcher('Traced call', choices, getParam('call') ?? 'checked', (call, byUser) => {
    if (byUser) setParams({ call });
    ready = guarded(showCall)(call).then(() => (byUser || !pictures.restore() ? chooseStruck() : undefined));
  });
  controls.prepend(calls, chain.element, waits.element);
  return {
    ready,
    figure,
    slider,
    /** @param {string} call */
    async press(call) {
      calls.querySelector(`[value=${call}]`)?.dispatchEvent(new Event('click'));
      await ready;
    },
  };
}

/**
 * @param {HTMLElement} section
 * @param {number} id of the run
 * @param {Report} report
 */
export async function showLinked(section, id, report) {
  if (graphsOf(report).length === 0) return null;
  /** @type {Timeline[]} */
  const timelines = await getJson(`/api/runs/${id}/timelines`);
  section.hidden = false;
  const view = box(section, 'linked');
  const [controls, panels, lanes] = ['linked-controls', 'linked-panels', 'panel-lanes'].map((name) => box(view, name));
  const status = view.appendChild(el('p', { class: 'linked-status', role: 'status' }, HINT));
  const details = box(section, 'stack compact');

  /** @type {ReturnType<typeof tracedCalls> | null} */
  let calls = null;
  const pictures = await linkedPictures(panels, id, report, (choice) => {
    status.textContent = choice?.text ?? HINT;
    calls?.figure.mark({ isLit: choice && ((span) => choice.lights(span)) });
  });
  const clear = () => {
    pictures.choose(null);
    calls?.slider.clear();
  };
  controls.append(el('div', { class: 'level-picker' }, pictures.fields, quietButton('Clear', clear)));
  if (timelines.length === 0) {
    pictures.restore();
    return null;
  }
  calls = tracedCalls({ controls, lanes, details, status }, { id, report, timelines }, pictures);
  if (report.threadsUsed === 1) {
    const threads = Math.min(4, Math.max(2, report.machine.cores));
    find('header h3', HTMLElement, lanes).after(runAgainButton(`Run again on ${threads} threads`, id, { threads }));
  }
  await calls.ready;
  const starved = timelines.some((timeline) => timeline.call === 'checked' && starvation(timeline));
  return { element: view, pictures, calls, clear, starved };
}
