// Play, pause, step and scrub, by button or by key.
import { find } from '../shared/dom.js';

/** While playing, a step stays for a pause plus the time to read its sentence. */
const PAUSE_MILLISECONDS = 900;
const MILLISECONDS_PER_LETTER = 30;

/** @param {(index: number) => void} onStep */
export function player(onStep) {
  const scrubber = find('#scrubber', HTMLInputElement);
  const playButton = find('#play', HTMLButtonElement);
  const speed = find('#speed', HTMLSelectElement);
  const controls = find('#transport', HTMLFieldSetElement);
  /** @type {{text: string}[]} */
  let steps = [];
  let index = 0;
  let timer = 0;

  /** @param {number} to */
  function go(to) {
    index = Math.max(0, Math.min(steps.length - 1, to));
    const position = `${index + 1} of ${steps.length}`;
    scrubber.value = String(index + 1);
    scrubber.setAttribute('aria-valuetext', position);
    find('#position', HTMLElement).textContent = position;
    onStep(index);
  }

  function pause() {
    clearTimeout(timer);
    timer = 0;
    playButton.textContent = 'Play';
  }

  function play() {
    playButton.textContent = 'Pause';
    const reading = PAUSE_MILLISECONDS + MILLISECONDS_PER_LETTER * steps[index].text.length;
    timer = window.setTimeout(
      () => {
        go(index + 1);
        if (index === steps.length - 1) pause();
        else play();
      },
      reading / Number(speed.value),
    );
  }

  function playOrPause() {
    if (timer) return pause();
    if (index === steps.length - 1) go(0);
    return play();
  }

  /** @param {() => number} target */
  const jump = (target) => () => {
    pause();
    go(target());
  };
  const [back, forward] = [jump(() => index - 1), jump(() => index + 1)];
  // A presenter's clicker sends Page Up and Page Down.
  const keys = new Map([
    ['ArrowLeft', back],
    ['PageUp', back],
    ['ArrowRight', forward],
    ['PageDown', forward],
    ['Home', jump(() => 0)],
    ['End', jump(() => steps.length - 1)],
    [' ', playOrPause],
  ]);

  find('#back', HTMLElement).addEventListener('click', back);
  find('#forward', HTMLElement).addEventListener('click', forward);
  playButton.addEventListener('click', playOrPause);
  scrubber.addEventListener(
    'input',
    jump(() => scrubber.valueAsNumber - 1),
  );
  document.addEventListener('keydown', (event) => {
    const action = keys.get(event.key);
    const target = event.target instanceof Element ? event.target : document.body;
    const typing = target.closest('input:not(#scrubber), select, textarea, canvas');
    const pressing = event.key === ' ' && target.closest('button, a, summary');
    // Once the player has scrolled away, the keys belong to the page again.
    const inView = controls.getBoundingClientRect().bottom > innerHeight / 2;
    if (!action || controls.disabled || typing || pressing || !inView) return;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });

  return {
    index: () => index,

    /**
     * @param {{text: string}[]} recorded
     * @param {number} start
     */
    load(recorded, start) {
      pause();
      steps = recorded;
      scrubber.max = String(steps.length);
      go(start);
    },

    /** @param {boolean} enabled */
    enable(enabled) {
      if (!enabled) pause();
      controls.disabled = !enabled;
    },
  };
}
