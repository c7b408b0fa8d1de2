// All devices: searchable, sortable and paged, worst first.
import { get } from '../api.js';
import { ago, amount, cellName, count, percent } from '../format.js';
import { html, nothing, repeat } from '../lit.js';
import { siteOf, whyPending } from '../parts/activity.js';
import { deviceBadge, settingBadge } from '../parts/badge.js';
import { empty, heading } from '../parts/blocks.js';
import { cellPicker, namedCell } from '../parts/cell-picker.js';
import { pager } from '../parts/pager.js';
import { latestFates, strip, stripLegend } from '../parts/strip.js';
import { amend, link, linkHere, pick } from '../route.js';

/** @import { Cell, Device } from 'api' */

const STRIP_FRAMES = 28;
const SHOWS = {
  '': 'All',
  silent: 'Silent',
  sending: 'Not silent',
  pending: 'Downlink pending',
  'given-up': 'Downlink given up',
};

/** `order` is the one that a first click gives: the worst on top. */
const COLUMNS = [
  { label: 'Device', sort: 'name', order: 'asc', style: '' },
  { label: 'State', sort: 'worst', order: 'desc', style: '' },
  { label: 'Latest frames', style: 'from-wide' },
  { label: 'MLR', sort: 'mlr', order: 'desc', style: 'number' },
  { label: 'Frame loss', sort: 'frame-loss', order: 'desc', style: 'number from-medium' },
  { label: 'Signal', sort: 'signal', order: 'asc', style: 'number from-medium' },
  { label: 'r', sort: 'redundancy', order: 'desc', style: 'number from-medium' },
  { label: 'Last heard', sort: 'last-seen', order: 'asc', style: 'number from-medium' },
];

/**
 * @param {typeof COLUMNS[number]} column
 * @param {URLSearchParams} params
 */
function columnHead({ label, sort, order, style }, params) {
  if (!sort) return html`<th scope="col" class=${style}>${label}</th>`;
  const current = sort === (params.get('sort') ?? 'worst') ? (params.get('order') ?? order) : null;
  const next = current ? (current === 'asc' ? 'desc' : 'asc') : order;
  return html`
    <th scope="col" class=${style} aria-sort=${current ? `${current}ending` : nothing}>
      <a href=${linkHere({ sort, order: next, page: null })}>${label}</a>
    </th>`;
}

/**
 * @param {Device} device
 * @param {import('api').Activity} activity
 * @param {string} now
 */
function row(device, activity, now) {
  const unsettled = !device.silent && device.rollOut?.phase !== 'confirmed' ? device.rollOut : null;
  return html`
    <tr>
      <th scope="row">
        <a href=${link('device', { id: device.id })}>${device.name}</a>
        <span class="note">${cellName(device)}</span>
      </th>
      <td>
        ${unsettled ? settingBadge(unsettled) : deviceBadge(device)}
        ${unsettled ? html`<span class="note">${whyPending(device, siteOf(activity, device))}</span>` : nothing}
        ${device.silent ? html`<span class="note">${count(device.overdueFrames, 'frame')} overdue</span>` : nothing}
      </td>
      <td class="from-wide">${strip(latestFates(device, STRIP_FRAMES), 'small')}</td>
      <td class="number"><strong>${percent(device.mlr)}</strong></td>
      <td class="number from-medium">${percent(device.frameLoss)}</td>
      <td class="number from-medium">${amount(device.signalDbm, 'dBm')}</td>
      <td class="number from-medium">${device.redundancy}</td>
      <td class="number from-medium">${ago(device.lastSeen, now)}</td>
    </tr>`;
}

/**
 * @param {URLSearchParams} params
 * @param {Cell[]} cells
 */
function filters(params, cells) {
  /** @param {{ target: HTMLInputElement | HTMLSelectElement }} event */
  const changed = ({ target }) => amend({ [target.name]: target.value, page: null });
  const shown = params.get('show') ?? '';
  return html`
    <div class="controls" role="search">
      <label class="grow">Search
        <input name="q" type="search" placeholder="Name, DevEUI or site" autocomplete="off"
          .value=${params.get('q') ?? ''} @input=${changed}>
      </label>
      ${cellPicker({ cells, chosen: namedCell(cells, params), orAll: true }, (cell) => amend({ ...cell, page: null }))}
      <label>Show
        <select name="show" @change=${changed}>
          ${Object.entries(SHOWS).map(
            ([value, label]) => html`<option value=${value} .selected=${value === shown}>${label}</option>`,
          )}
        </select>
      </label>
    </div>`;
}

/** @type {import('../route.js').View} */
export async function devicesView(params, status) {
  const [devices, overview, activity] = await Promise.all([
    get('devices', pick(params, 'q', 'site', 'sf', 'show', 'sort', 'order', 'page', 'size')),
    get('overview'),
    get('activity'),
  ]);
  const list = html`
    <table class="devices">
      <thead><tr>${COLUMNS.map((column) => columnHead(column, params))}</tr></thead>
      <tbody>${repeat(
        devices.items,
        (device) => device.id,
        (device) => row(device, activity, status.time),
      )}</tbody>
    </table>`;
  const site = !params.has('sf') && siteOf(activity, { siteId: params.get('site') ?? '' });
  const note = `${count(devices.total, 'device')}${site ? ` in ${site.site}` : ''}. Losses are over all time, outages included.`;
  const none =
    overview.totals.devices === 0
      ? html`No device has been heard yet. <a href=${link('')}>Connect a server.</a>`
      : 'No device matches.';
  return {
    title: 'Devices',
    content: html`
      ${heading({ title: 'Devices', note })}
      ${filters(params, overview.cells)}
      <section class="card flush" aria-label="Devices">${devices.items.length > 0 ? list : empty(none)}</section>
      <div class="row"><div class="from-wide">${stripLegend}</div>${pager(devices)}</div>`,
  };
}
