// All decisions, newest first, beside the pin of a cell.
import { get } from '../api.js';
import { cellName, count } from '../format.js';
import { html, nothing } from '../lit.js';
import { empty, heading } from '../parts/blocks.js';
import { cellPicker, namedCell } from '../parts/cell-picker.js';
import { decisionList } from '../parts/decision.js';
import { pager } from '../parts/pager.js';
import { pinCard } from '../parts/pin.js';
import { amend, cellParams, pick } from '../route.js';

/** @type {import('../route.js').View} */
export async function decisionsView(params) {
  const [decisions, { cells }] = await Promise.all([
    get('decisions', pick(params, 'site', 'sf', 'page', 'size')),
    get('overview'),
  ]);
  const chosen = namedCell(cells, params);
  const pinnable = chosen ?? (cells.length === 1 ? cells[0] : undefined);
  const pinned = cells.filter((cell) => cell.pinned).map(cellName);
  const hint = `Choose a cell to pin or release its r.${pinned.length > 0 ? ` Pinned now: ${pinned.join(', ')}.` : ''}`;
  const none = 'None so far. One comes when a cell loses too much, grows or shrinks, or could save energy.';
  return {
    title: 'Decisions',
    content: html`
      ${heading({ title: 'Decisions', note: `${count(decisions.total, 'decision')}, newest first.` })}
      <div class="columns wide-right">
        <div class="stack">
          <section class="card" aria-label="Choose a cell">
            ${cellPicker({ cells, chosen, orAll: true }, (cell) => amend({ ...cell, page: null }))}
            ${pinnable ? nothing : html`<p class="note">${hint}</p>`}
          </section>
          ${pinnable ? pinCard(await get('cell', cellParams(pinnable))) : nothing}
        </div>
        <div class="stack">
          <section class="card flush" aria-label="Decisions">
            ${decisions.items.length > 0 ? decisionList(decisions.items, 'full') : empty(none)}
          </section>
          ${pager(decisions)}
        </div>
      </div>`,
  };
}
