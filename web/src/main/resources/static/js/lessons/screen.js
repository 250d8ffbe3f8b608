// How the player uses the screen: all of it for a lecture, or one picture at a time on a phone.
import { find } from '../shared/dom.js';

const root = document.documentElement;

export function offerFullScreen() {
  const button = find('#full-screen', HTMLButtonElement);

  /** @param {boolean} on */
  function present(on) {
    root.classList.toggle('presenting', on);
    button.setAttribute('aria-pressed', String(on));
    scrollTo(0, 0);
    // Where the browser has no full screen, or refuses it, the player still fills the window.
    if (on) root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) void document.exitFullscreen();
  }

  const toggle = () => present(!root.classList.contains('presenting'));
  button.addEventListener('click', toggle);
  document.addEventListener('fullscreenchange', () => document.fullscreenElement || present(false));
  document.addEventListener('keydown', (event) => {
    const typing = event.target instanceof Element && event.target.closest('input:not(#scrubber), select, textarea');
    if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'f') toggle();
    if (event.key === 'Escape' && root.classList.contains('presenting')) present(false);
  });
}

export function offerViews() {
  const buttons = [...document.querySelectorAll('#views button')].filter((button) => button instanceof HTMLButtonElement);
  const more = find('#more', HTMLButtonElement);

  /** @param {string} view */
  function show(view) {
    find('.stage', HTMLElement).dataset.view = view;
    buttons.forEach((button) => button.setAttribute('aria-pressed', String(button.value === view)));
  }

  buttons.forEach((button) => button.addEventListener('click', () => show(button.value)));
  more.addEventListener('click', () => more.setAttribute('aria-expanded', String(more.ariaExpanded !== 'true')));
  show('matrix');
}
