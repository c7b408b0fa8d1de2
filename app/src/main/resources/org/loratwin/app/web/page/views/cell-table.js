// Every cell, under its site.
import { count, interval, percent, sfName, UNKNOWN, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { siteOf } from '../parts/activity.js';
import { cellBadge } from '../parts/badge.js';
import { action, worstFirst } from '../parts/diagnosis.js';
import { gauge } from '../parts/gauge.js';
import { mainCause, splitIsCurrent } from '../parts/loss-split.js';
import { cellParams, link } from '../route.js';

/** @import { Activity, Cell, SiteActivity } from 'api' */

const COLUMNS = [
  'Site and cell',
  'State',
  'Counted MLR',
  'Against the target',
  'Frame loss',
  'r',
  'What is being done',
];

/**
 * Returns "3", or "0 → 3" while the devices send another r than the cell wants of them.
 * @param {Cell} cell
 * @param {SiteActivity | undefined} site
 */
export function redundancy(cell, site) {
  if (cell.devices + cell.silentDevices === 0) return UNKNOWN;
  if (site?.scope === 'device' && !cell.pinned) return `mostly\u00a0${cell.redundancyInUse}`;
  return cell.redundancy === cell.redundancyInUse
    ? `${cell.redundancy}`
    : `${cell.redundancyInUse}\u00a0→\u00a0${cell.redundancy}`;
}

/**
 * @param {Cell} cell
 * @param {SiteActivity | undefined} site
 */
function row(cell, site) {
  const cause = splitIsCurrent(cell) ? mainCause(cell.causes) : null;
  const about = [
    count(cell.devices, 'device'),
    cell.silentDevices > 0 && `${whole(cell.silentDevices)} silent`,
    !cell.live && 'recorded',
  ];
  return html`
    <tr>
      <th scope="row">
        <a href=${link('cell', cellParams(cell))}>${cell.site} <span class="tag">${sfName(cell.spreadingFactor)}</span></a>
        <span class="note">${about.filter(Boolean).join(' · ')}</span>
      </th>
      <td>${cellBadge(cell)}${cell.outageShare > 0 ? html`<span class="note">outages: ${percent(cell.outageShare)}</span>` : nothing}</td>
      <td data-label="Counted MLR">
        <strong>${percent(cell.mlr?.value)}</strong><span class="note">${cell.mlr && interval(cell.mlr)}</span>
      </td>
      <td data-label="Against the target">
        ${cell.mlr ? gauge(cell.mlr, cell.target) : nothing}<span class="note">target ${percent(cell.target)}</span>
      </td>
      <td data-label="Frame loss">
        ${cell.frameLoss ? percent(cell.frameLoss.value) : UNKNOWN}
        <span class="note">${cause && `${cause.share > 0.5 ? 'mostly' : 'above all'} ${cause.key}`}</span>
      </td>
      <td data-label="r"><strong>${redundancy(cell, site)}</strong></td>
      <td data-label="What is being done">${action(cell, site)}</td>
    </tr>`;
}

/**
 * Lists the sites by their worst cell, and each site's cells together.
 * @param {Cell[]} cells
 * @param {Activity} activity
 */
export function cellTable(cells, activity) {
  const sorted = worstFirst(cells);
  const sites = [...new Set(sorted.map((cell) => cell.siteId))];
  return html`
    <section class="card flush" aria-label="Cells">
      <table class="cells">
        <thead><tr>${COLUMNS.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
        ${sites.map((site) => html`<tbody>${sorted.filter((cell) => cell.siteId === site).map((cell) => row(cell, siteOf(activity, cell)))}</tbody>`)}
      </table>
    </section>`;
}
