// The reasons not to take a device's figures at face value.
import { get } from '../api.js';
import { count } from '../format.js';
import { html, nothing } from '../lit.js';
import { empty, heading } from '../parts/blocks.js';
import { pager } from '../parts/pager.js';
import { link, pick } from '../route.js';

/** @param {import('api').Warning[]} warnings */
export const warningList = (warnings) => html`
  <ul class="list">
    ${warnings.map(
      ({ device, message }) => html`
        <li>
          ${device === null ? nothing : html`<a class="title" href=${link('device', { id: device })}>${device}</a>`}
          <p>${message}</p>
        </li>`,
    )}
  </ul>`;

/** @type {import('../route.js').View} */
export async function warningsView(params) {
  const warnings = await get('warnings', pick(params, 'page'));
  const above = html`<a href=${link('')}>Overview</a> / Warnings`;
  const note = `${count(warnings.total, 'reason')} not to take a device’s figures at face value.`;
  return {
    title: 'Warnings',
    content: html`
      ${heading({ above, title: 'Warnings', note })}
      <section class="card flush" aria-label="Warnings">
        ${warnings.items.length > 0 ? warningList(warnings.items) : empty('There is none.')}
      </section>
      ${pager(warnings)}`,
  };
}
