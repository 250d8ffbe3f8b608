// The colours of tokens.css, for scripts that paint on a canvas.

const SERIES_COLORS = 8;
const root = document.documentElement;

/** @type {Map<string, string>} */
const resolved = new Map();

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
systemIsDark.addEventListener('change', () => applyTheme(systemIsDark.matches));

/**
 * The current theme's value of a colour token.
 * @param {string} name a token without its prefix, such as 'fill'
 * @param {number} [alpha] opacity from 0 to 1
 * @returns {string} '#rrggbb' or '#rrggbbaa'
 */
export function color(name, alpha = 1) {
  let value = resolved.get(name);
  if (value === undefined) {
    value = getComputedStyle(root).getPropertyValue(`--color-${name}`).trim();
    if (!value) throw new Error(`There is no colour named ${name}`);
    resolved.set(name, value);
  }
  if (alpha >= 1) return value;
  const opacity = Math.round(Math.max(0, alpha) * 255);
  return value + opacity.toString(16).padStart(2, '0');
}

/**
 * The colour name of a series that has no meaning of its own.
 * @param {number} index zero-based
 */
export function seriesColor(index) {
  return `series-${(index % SERIES_COLORS) + 1}`;
}

/**
 * The page's typeface as a canvas font.
 * @param {number} pixels
 * @param {number} [weight]
 */
export function font(pixels, weight = 400) {
  return `${weight} ${pixels}px ${getComputedStyle(document.body).fontFamily}`;
}

export function isDark() {
  return root.dataset.theme === 'dark';
}

/** @param {boolean} dark */
function applyTheme(dark) {
  root.dataset.theme = dark ? 'dark' : 'light';
  resolved.clear();
  document.dispatchEvent(new Event('themechange'));
}

/** Switches the theme. A choice that differs from the system's is remembered. */
export function toggleTheme() {
  applyTheme(!isDark());
  try {
    if (isDark() === systemIsDark.matches) localStorage.removeItem('theme');
    else localStorage.setItem('theme', isDark() ? 'dark' : 'light');
  } catch {
    // Storage is switched off, so the choice lasts for this page only.
  }
}

/** @param {() => void} listener called once the new colours are in force */
export function onThemeChange(listener) {
  document.addEventListener('themechange', listener);
}
