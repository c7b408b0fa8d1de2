// The events that could not be counted.
import { get } from '../api.js';
import { count, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { empty, heading } from '../parts/blocks.js';
import { link } from '../route.js';

/**
 * @param {import('api').Reject[]} rejects
 * @param {'brief' | 'full'} depth
 */
export const rejectList = (rejects, depth) => html`
  <ol class="list">
    ${rejects.map(
      ({ reason, source, line, excerpt }) => html`
        <li>
          <p class="title">${reason}</p>
          <p class="note">From ${source}${line > 0 ? `, line ${whole(line)}` : ''}</p>
          ${depth === 'full' && excerpt ? html`<pre>${excerpt}</pre>` : nothing}
        </li>`,
    )}
  </ol>`;

/** @type {import('../route.js').View} */
export async function rejectsView() {
  const { total, items } = await get('rejects');
  const head = heading({
    above: html`<a href=${link('')}>Overview</a> / Rejects`,
    title: 'Rejected events',
    note: html`${count(total, 'event')} could not be counted. The latest come first;
      <code>loratwin tail rejects</code> prints all.`,
  });
  return {
    title: 'Rejected events',
    content: html`
      ${head}
      <section class="card flush">${items.length > 0 ? rejectList(items, 'full') : empty('Nothing to show.')}</section>`,
  };
}
