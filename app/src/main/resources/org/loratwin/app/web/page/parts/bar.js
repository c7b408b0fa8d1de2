import { html } from '../lit.js';

/**
 * A share from 0 to 1, beside a text that gives the same in figures.
 * @param {number} share
 */
export const bar = (share) =>
  html`<svg class="share" aria-hidden="true"><rect width="${100 * share}%" height="100%" rx="3" /></svg>`;
