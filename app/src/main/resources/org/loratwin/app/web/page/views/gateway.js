// One gateway: what it hears, who depends on it, its channels, its outages, and what would happen without it.
import { get } from '../api.js';
import { ago, cellName, count, duration, megahertz, moment, percent, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { gatewayBadge } from '../parts/badge.js';
import { bar } from '../parts/bar.js';
import { card, empty, heading, table, tiles } from '../parts/blocks.js';
import { linkTable } from '../parts/links.js';
import { pager } from '../parts/pager.js';
import { cellParams, link, pick } from '../route.js';
import { downTime, lengthSeconds } from './gateways.js';
import { pictureCard } from './loss.js';

/** @import { Cell, Gateway, Overview } from 'api' */

const LINKS_PER_PAGE = 8;
const PICTURE_ROWS = 16;

/** @param {Gateway} gateway */
const figures = (gateway) =>
  tiles([
    { label: 'Hears', value: count(gateway.devices, 'device'), note: count(gateway.frames, 'frame') },
    {
      label: 'Only it heard',
      value: percent(gateway.soleFrames / gateway.frames),
      note: `${whole(gateway.soleFrames)} of those frames`,
    },
    { label: 'Depend on it', value: count(gateway.dependents, 'device'), note: 'no other heard most of their frames' },
    {
      label: 'Outages',
      value: whole(gateway.outages.length),
      note: downTime(gateway),
      tone: gateway.silent ? 'bad' : '',
    },
  ]);

/** @param {Gateway} gateway */
function channelCard({ channels }) {
  const all = channels.reduce((sum, channel) => sum + channel.frames, 0);
  const most = Math.max(...channels.map((channel) => channel.frames));
  const bars = html`
    <ul class="causes">
      ${channels.map(
        ({ frequencyHz, frames }) =>
          html`<li><span>${megahertz(frequencyHz)}</span><span>${percent(frames / all)}</span>${bar(frames / most)}</li>`,
      )}
    </ul>`;
  const note =
    'Each one’s share of its recent frames. Devices hop evenly, so a short bar is a channel that loses frames or is little used.';
  return card({ title: 'Channels', note }, all > 0 ? bars : empty('Its events name no frequency.'));
}

/** @param {Gateway} gateway */
function outageCard({ outages, silent }) {
  const rows = outages
    .toReversed()
    .map((span, i) => [
      moment(span.from),
      silent && i === 0 ? 'Ongoing' : moment(span.to),
      duration(lengthSeconds(span)),
    ]);
  return card(
    {
      title: 'Outages',
      note: 'When it heard none of its devices, whether by its own fault or the server’s.',
      flush: true,
    },
    rows.length > 0 ? table('Outages', ['From', 'To', 'For'], rows) : empty('None is known.'),
  );
}

/**
 * @param {Gateway} gateway
 * @param {Overview} overview
 * @param {number} gateways
 */
function withoutCard({ id, soleFrames, dependents, sites }, { totals, cells }, gateways) {
  if (gateways === 1)
    return card({ title: 'Without it' }, html`<p>It is the only gateway, so nothing would arrive.</p>`);
  const served = cells.filter((cell) => cell.devices > 0 && cell.recommended !== null && sites.includes(cell.site));
  /** @param {Cell} cell */
  const question = (cell) =>
    html`<li><a class="chip" href=${link('what-if', { ...cellParams(cell), withoutGateway: id })}>${cellName(cell)}</a></li>`;
  return card(
    { title: 'Without it' },
    html`
      <p>
        The network would have lost another <strong>${percent(soleFrames / totals.expected)}</strong> of all frames sent,
        and ${dependents > 0 ? `${count(dependents, 'device')} most of theirs` : 'no device most of its own'}.
        That is counted, before ADR moves any device to a higher SF.
      </p>
      ${served.length > 0 ? html`<p class="note">Ask the twin what every r would lose without it:</p><ul class="chips">${served.map(question)}</ul>` : nothing}`,
  );
}

/** @type {import('../route.js').View} */
export async function gatewayView(params, status) {
  const { gateway, links } = await get('gateway', { ...pick(params, 'id', 'page'), size: LINKS_PER_PAGE });
  const [loss, overview, all] = await Promise.all([
    get('loss', { gateway: gateway.id, size: PICTURE_ROWS }),
    get('overview'),
    get('gateways', { size: 1 }),
  ]);
  const head = heading({
    above: html`<a href=${link('gateways')}>Gateways</a> / Gateway`,
    title: gateway.id,
    badge: gatewayBadge(gateway),
    note: `It serves ${gateway.sites.join(', ')}, and last heard a frame ${ago(gateway.lastHeard, status.time)}.`,
  });
  const note =
    'Those that need it most come first. “Only this way” is the share of a device’s recent frames that no other gateway heard.';
  return {
    title: gateway.id,
    content: html`
      ${head}${figures(gateway)}
      <div class="columns">
        <div class="stack">${withoutCard(gateway, overview, all.total)}${outageCard(gateway)}</div>
        ${channelCard(gateway)}
      </div>
      ${card({ title: 'The devices that it hears', note, flush: true }, linkTable(links.items, 'Device', status.time))}
      ${pager(links)}${pictureCard(loss, {})}`,
  };
}
