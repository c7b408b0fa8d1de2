// All decisions, newest first, beside the pin of a cell.
import { get } from '../api.js';
import { cellName, count } from '../format.js';
import { html, nothing } from '../lit.js';
import { card, empty, heading } from '../parts/blocks.js';
import { cellPicker, namedCell } from '../parts/cell-picker.js';
import { decisionList, deviceDecisionList } from '../parts/decision.js';
import { pager } from '../parts/pager.js';
import { pinCard } from '../parts/pin.js';
import { amend, cellParams, pick } from '../route.js';

const OWN_PER_PAGE = 10;

/** @type {import('../route.js').View} */
export async function decisionsView(params) {
  const [decisions, own, { cells }, activity] = await Promise.all([
    get('decisions', pick(params, 'site', 'sf', 'page', 'size')),
    get('device-decisions', { ...pick(params, 'site'), page: params.get('own-page'), size: OWN_PER_PAGE }),
    get('overview'),
    get('activity'),
  ]);
  const chosen = namedCell(cells, params);
  const pinnable = chosen ?? (cells.length === 1 ? cells[0] : undefined);
  const pinned = cells.filter((cell) => cell.pinned).map(cellName);
  const hint = `Choose a cell to pin or release its r.${pinned.length > 0 ? ` Pinned now: ${pinned.join(', ')}.` : ''}`;
  const none = 'None so far. One comes when a cell loses too much, grows or shrinks, or could save energy.';
  const advice = activity.sites.length > 0 && activity.sites.every((site) => site.scope === 'device');
  return {
    title: 'Decisions',
    content: html`
      ${heading({ title: 'Decisions', note: `${count(own.total, 'decision')} for single devices and ${decisions.total} for cells, newest first.` })}
      <div class="columns wide-right">
        <div class="stack">
          <section class="card" aria-label="Choose a cell">
            ${cellPicker({ cells, chosen, orAll: true }, (cell) => amend({ ...cell, page: null, 'own-page': null }))}
            ${pinnable ? nothing : html`<p class="note">${hint}</p>`}
          </section>
          ${pinnable ? pinCard(await get('cell', cellParams(pinnable))) : nothing}
        </div>
        <div class="stack">
          ${own.total > 0 ? [card({ title: chosen ? `For the devices of ${chosen.site}` : 'For single devices', flush: true }, deviceDecisionList(own.items, 'full', activity)), pager(own, 'own-page')] : nothing}
          ${card({ title: 'For cells', note: advice ? 'A device follows these only where its cell is pinned.' : '', flush: true }, decisions.items.length > 0 ? decisionList(decisions.items, 'full', activity) : empty(none))}
          ${pager(decisions)}
        </div>
      </div>`,
  };
}
