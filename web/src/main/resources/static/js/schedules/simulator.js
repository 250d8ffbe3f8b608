// The schedule simulator's panel, on a run's page and below a lesson.
import { timelineFigure } from '../runs/timeline.js';
import { chartFigure } from '../shared/chart.js';
import { el, notice, stats } from '../shared/dom.js';
import { messageOf } from '../shared/feedback.js';
import { count, duration, pace, percent, plural } from '../shared/format.js';
import { getParam, setParams } from '../shared/url-state.js';
import { slicesChart, speedUp, speedUpChart } from './simulator-charts.js';

/** @typedef {import('./simulator-charts.js').Study} Study */
/** @typedef {import('./simulator-charts.js').Point} Point */

/** Keeps the panel's parameters apart from those of the page around it. */
const URL_PREFIX = 'sim-';

/**
 * @param {string} label
 * @param {HTMLInputElement | HTMLSelectElement} control
 */
function field(label, control) {
  return el('label', { class: 'field' }, el('span', {}, label), control);
}

/**
 * @param {string} name
 * @param {Record<string, string>} options
 */
function select(name, options) {
  return el(
    'select',
    { name },
    Object.entries(options).map(([value, text]) => el('option', { value }, text)),
  );
}

function createControls() {
  return {
    graph: select('graph', { egraph: 'Factor on the EGraph', etree: 'Pivot on the ETree', solve: 'Solve with L' }),
    mode: select('mode', { both: 'Cluster, then pipeline', cluster: 'Cluster only', pipeline: 'Pipeline only' }),
    threads: el('input', { name: 'threads', type: 'number', min: 1, max: 64, required: true }),
    alpha: el('input', { name: 'alpha', type: 'number', min: 0, max: 1e9, step: 'any' }),
    slices: select('slices', {}),
    barrierNanos: el('input', { name: 'barrierNanos', type: 'number', min: 0, max: 1e9, step: 'any' }),
  };
}

/**
 * @param {Point} point
 * @param {boolean} solve
 */
function summary(point, solve) {
  const cluster = `${count(point.clusterLevels)} of ${plural(point.levels, 'level')}`;
  return stats([
    { label: 'Simulated time', value: duration(point.seconds), hint: `on ${plural(point.threads, 'thread')}${point.startSeconds ? `, ${duration(point.startSeconds)} of it to start them` : ''}` },
    { label: 'Simulated speed', value: pace(1 / speedUp(point)), hint: `against ${duration(point.workSeconds)} on one` },
    { label: 'Work bound', value: duration(point.workSeconds / point.threads), hint: 'the work, shared perfectly' },
    { label: 'Critical-path bound', value: duration(point.criticalPathSeconds), hint: 'these tasks, on any threads' },
    solve
      ? { label: 'Left to one thread', value: percent(point.serialShare), hint: 'of the entries of L' }
      : { label: 'In cluster mode', value: cluster, hint: 'the rest is pipelined' },
  ]);
}

/**
 * @param {HTMLElement} host
 * @param {object} source
 * @param {Record<string, string | number>} source.initial the graph and the threads to start with
 * @param {(query: URLSearchParams) => Promise<Study>} source.request
 * @param {(study: Study) => HTMLElement | null} [source.offer] something to add to the notes
 */
export function simulatorPanel(host, { initial, request, offer }) {
  const controls = createControls();
  const fields = {
    graph: field('Schedule', controls.graph),
    mode: field('Mode', controls.mode),
    threads: field('Threads (1 to 64)', controls.threads),
    alpha: field('α', controls.alpha),
    slices: field('Slices, m', controls.slices),
    barrierNanos: field('Barrier cost (ns)', controls.barrierNanos),
  };
  const form = el('form', { class: 'toolbar' }, Object.values(fields));
  const [figures, notes] = [el('div', { class: 'simulated-figures' }), el('div', { class: 'stack' })];
  const lead = 'The solver’s own policy, played on its real tasks and dependencies with the costs of its model.';
  host.append(el('p', { class: 'muted' }, el('span', { class: 'badge simulated' }, 'Simulated'), ' ', lead));
  host.append(form, figures, notes);

  /** What the user has set; the server fills in the rest from the solver's options. */
  const chosen = new URLSearchParams();
  for (const name of Object.keys(controls)) {
    const value = getParam(URL_PREFIX + name) ?? initial[name];
    if (value !== undefined) chosen.set(name, String(value));
  }
  /** @type {{destroy: () => void}[]} */
  let charts = [];
  let requests = 0;

  function clear() {
    charts.forEach((chart) => chart.destroy());
    charts = [];
    figures.replaceChildren();
  }

  /** @param {Study | null} study */
  function showControls(study) {
    controls.graph.value = chosen.get('graph') ?? 'egraph';
    controls.mode.value = chosen.get('mode') ?? 'both';
    const solve = controls.graph.value === 'solve';
    fields.mode.hidden = solve;
    fields.slices.hidden = !solve;
    controls.alpha.disabled = !solve && controls.mode.value !== 'both';
    if (!study) return;
    for (const name of /** @type {const} */ (['alpha', 'barrierNanos'])) {
      // An answer must not wipe out what is being typed.
      if (document.activeElement !== controls[name] || !controls[name].value) controls[name].value = String(study[name]);
    }
    controls.slices.replaceChildren(...study.bySlices.map(({ slices }) => el('option', { value: slices }, slices)));
    controls.slices.value = String(study.slices);
  }

  /** @param {Study} study */
  function show(study) {
    const { schedule, timeline } = study;
    clear();
    showControls(study);
    notes.replaceChildren(el('p', { class: 'muted' }, study.notes.join(' ')), offer?.(study) ?? '');
    if (!schedule) return;
    const curves = el('div', { class: study.bySlices.length > 1 ? 'grid two' : null });
    figures.append(summary(schedule, study.bySlices.length > 0), curves);
    charts.push(chartFigure(curves, speedUpChart(study, schedule)).chart);
    if (study.bySlices.length > 1) charts.push(chartFigure(curves, slicesChart(study, schedule)).chart);
    const lanes = timelineFigure(figures, {
      title: 'Simulated timeline',
      caption: 'One lane for each imagined thread. Whatever is not work is time that more threads cannot win back.',
      groups: [{ label: 'Simulated', timeline }],
    });
    charts.push(lanes.chart);
  }

  /** @param {unknown} error */
  function fail(error) {
    requests++;
    clear();
    host.removeAttribute('aria-busy');
    notes.replaceChildren(notice('warning', messageOf(error)));
  }

  async function refresh() {
    const mine = ++requests;
    host.setAttribute('aria-busy', 'true');
    try {
      const study = await request(chosen);
      if (mine !== requests) return;
      show(study);
      host.removeAttribute('aria-busy');
    } catch (error) {
      if (mine === requests) fail(error);
    }
  }

  form.addEventListener('submit', (event) => event.preventDefault());
  for (const [name, control] of Object.entries(controls)) {
    control.addEventListener('change', () => {
      if (!control.reportValidity()) return;
      if (control.value === '') chosen.delete(name);
      else chosen.set(name, control.value);
      setParams({ [URL_PREFIX + name]: control.value });
      showControls(null);
      refresh();
    });
  }
  controls.threads.value = chosen.get('threads') ?? '';
  showControls(null);
  return { refresh, fail };
}
