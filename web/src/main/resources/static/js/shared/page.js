// What every page does: the menu, the theme switch, sharing, undoing a deletion, and times in the reader's zone.
import { find } from './dom.js';
import { guarded, toast } from './feedback.js';
import { dateTime } from './format.js';
import { sendJson } from './http.js';
import { isDark, onThemeChange, toggleTheme } from './theme.js';
import { offerPendingUndo } from './undo.js';

const toggle = find('#theme-toggle', HTMLButtonElement);
const showTheme = () => toggle.setAttribute('aria-pressed', String(isDark()));
toggle.addEventListener('click', toggleTheme);
onThemeChange(showTheme);
showTheme();

const menu = document.querySelector('#menu-toggle');
menu?.addEventListener('click', () => menu.setAttribute('aria-expanded', String(menu.ariaExpanded !== 'true')));
addEventListener('keydown', (event) => event.key === 'Escape' && menu?.setAttribute('aria-expanded', 'false'));

const share = document.querySelector('#share-with-class');
if (share instanceof HTMLInputElement) {
  const change = async () => {
    const wanted = share.checked;
    await sendJson(wanted ? 'PUT' : 'DELETE', share.dataset.url ?? '').catch((error) => {
      share.checked = !wanted;
      throw error;
    });
    toast(wanted ? 'Every student can now see this.' : 'No longer shared.');
  };
  share.addEventListener('change', guarded(change));
}

offerPendingUndo();

for (const time of document.querySelectorAll('time')) {
  if (time.dateTime) time.textContent = dateTime(time.dateTime);
}
