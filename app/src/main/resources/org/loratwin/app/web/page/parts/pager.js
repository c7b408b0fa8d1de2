import { whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { linkHere } from '../route.js';

/**
 * @param {{ total: number, page: number, size: number }} list
 * @param {string} key the parameter that holds the page
 */
export function pager({ total, page, size }, key = 'page') {
  const last = Math.max(1, Math.ceil(total / size));
  if (last === 1 && page === 1) return nothing;
  /**
   * @param {string} label
   * @param {number} to
   */
  const step = (label, to) =>
    to < 1 || to > last
      ? html`<span class="button" aria-disabled="true">${label}</span>`
      : html`<a class="button" href=${linkHere({ [key]: to })}>${label}</a>`;
  return html`
    <nav class="pager" aria-label="Pages">
      <span class="note">Page ${whole(page)} of ${whole(last)}</span>
      ${step('Previous', Math.min(page - 1, last))}${step('Next', page + 1)}
    </nav>`;
}
