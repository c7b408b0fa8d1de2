// Light or dark: the system's choice, until the user makes another.

const KEY = 'loratwin-theme';
const CHANGED = 'loratwin-theme';
const systemDark = matchMedia('(prefers-color-scheme: dark)');

function apply() {
  document.documentElement.dataset.theme = localStorage.getItem(KEY) ?? (systemDark.matches ? 'dark' : 'light');
  dispatchEvent(new Event(CHANGED));
}

export function toggleTheme() {
  const dark = document.documentElement.dataset.theme !== 'dark';
  if (dark === systemDark.matches) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, dark ? 'dark' : 'light');
  apply();
}

/**
 * @param {() => void} listener
 * @param {AbortSignal} signal
 */
export const onTheme = (listener, signal) => addEventListener(CHANGED, listener, { signal });

systemDark.addEventListener('change', apply);
apply();
