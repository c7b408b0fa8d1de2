// Every gateway: what it hears, and who depends on it.
import { get } from '../api.js';
import { ago, count, duration, percent, whole } from '../format.js';
import { html, repeat } from '../lit.js';
import { gatewayBadge } from '../parts/badge.js';
import { empty, heading } from '../parts/blocks.js';
import { pager } from '../parts/pager.js';
import { link, pick } from '../route.js';

/** @import { Gateway, Interval } from 'api' */

const COLUMNS = ['Gateway', 'State', 'Hears', 'Only it heard', 'Depend on it', 'Channels', 'Outages'];

/** @param {Interval} span */
export const lengthSeconds = ({ from, to }) => (Date.parse(to) - Date.parse(from)) / 1000;

/** @param {Gateway} gateway */
export const downTime = ({ outages }) =>
  outages.length === 0 ? 'none' : `${duration(outages.reduce((sum, span) => sum + lengthSeconds(span), 0))} in all`;

/**
 * @param {Gateway} gateway
 * @param {string} now
 */
const row = (gateway, now) => html`
  <tr>
    <th scope="row">
      <a href=${link('gateway', { id: gateway.id })}>${gateway.id}</a><span class="note">${gateway.sites.join(', ')}</span>
    </th>
    <td>${gatewayBadge(gateway)}<span class="note">${ago(gateway.lastHeard, now)}</span></td>
    <td data-label="Hears">${count(gateway.devices, 'device')}<span class="note">${count(gateway.frames, 'frame')}</span></td>
    <td data-label="Only it heard">${percent(gateway.soleFrames / gateway.frames)}<span class="note">${count(gateway.soleFrames, 'frame')}</span></td>
    <td data-label="Depend on it"><strong>${count(gateway.dependents, 'device')}</strong></td>
    <td data-label="Channels">${whole(gateway.channels.length)}</td>
    <td data-label="Outages">${gateway.outages.length > 0 ? html`${whole(gateway.outages.length)}<span class="note">${downTime(gateway)}</span>` : 'None'}</td>
  </tr>`;

/** @type {import('../route.js').View} */
export async function gatewaysView(params, status) {
  const [gateways, causes] = await Promise.all([get('gateways', pick(params, 'page')), get('causes', { devices: 0 })]);
  const note = 'A device depends on a gateway if no other heard most of its frames.';
  let none = causes.period
    ? html`The events name no gateway. Losses are counted all the same, but a gateway’s fault cannot be told from others.`
    : html`They are being worked out.`;
  if (causes.period && causes.sentFrames === 0)
    none = html`No gateway has heard anything yet. <a href=${link('')}>Connect a server.</a>`;
  const list = html`
    <table class="cells gateways">
      <thead><tr>${COLUMNS.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
      <tbody>${repeat(
        gateways.items,
        (gateway) => gateway.id,
        (gateway) => row(gateway, status.time),
      )}</tbody>
    </table>`;
  return {
    title: 'Gateways',
    content: html`
      ${heading({ title: 'Gateways', note: gateways.total > 0 ? `${count(gateways.total, 'gateway')}. ${note}` : '' })}
      <section class="card flush" aria-label="Gateways">${gateways.total > 0 ? list : empty(none)}</section>
      ${pager(gateways)}`,
  };
}
