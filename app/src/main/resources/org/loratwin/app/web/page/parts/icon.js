import { html } from '../lit.js';

const RING = 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5';

/** Each state has a shape of its own, so that none depends on its colour. */
const PATHS = {
  check: 'M3 8.5l3.2 3.2L13 4.8',
  alert: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.01',
  change: 'M2.5 5.5h10M10 2.8l2.8 2.7L10 8.2M13.5 10.5h-10M6 7.8l-2.8 2.7L6 13.2',
  clock: `${RING}M8 4.8V8l2.2 1.4`,
  silent: `${RING}M3.7 3.7l8.6 8.6`,
  info: `${RING}M8 7.5V11M8 5v.01`,
  cross: 'M4 4l8 8M12 4l-8 8',
  dot: 'M8 5.8a2.2 2.2 0 1 0 0 4.4 2.2 2.2 0 0 0 0-4.4M8 7.3a.7.7 0 1 0 0 1.4.7.7 0 0 0 0-1.4',
  pin: 'M5.5 2h5M6.5 2v4L4 9.5h8L9.5 6V2M8 9.5V14',
  theme: `${RING}M8 2v12M9.4 2.5v11M10.8 3v10M12.2 4v8M13.2 5.5v5`,
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export const icon = (name) =>
  html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
