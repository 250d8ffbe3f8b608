// What every page does: the theme switch, and times in the reader's zone.
import { find } from './dom.js';
import { dateTime } from './format.js';
import { isDark, onThemeChange, toggleTheme } from './theme.js';

const toggle = find('#theme-toggle', HTMLButtonElement);
const showTheme = () => toggle.setAttribute('aria-pressed', String(isDark()));
toggle.addEventListener('click', toggleTheme);
onThemeChange(showTheme);
showTheme();

for (const time of document.querySelectorAll('time')) {
  if (time.dateTime) time.textContent = dateTime(time.dateTime);
}
