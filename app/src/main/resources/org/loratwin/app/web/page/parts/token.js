import { html } from '../lit.js';

/**
 * A field named "token", which takes only what fits a header.
 * @param {string} label
 */
export const tokenField = (label) => html`
  <label class="grow">${label}
    <input name="token" type="password" autocomplete="off" required
      pattern=" *[!-~]+ *" title="Printable ASCII without spaces">
  </label>`;
