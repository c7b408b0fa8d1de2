// What gateways hear of devices.
import { ago, amount, percent, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { link } from '../route.js';
import { table } from './blocks.js';

/** @import { Link } from 'api' */

/**
 * @param {Link[]} links
 * @param {'Gateway' | 'Device'} by what the rows differ in
 * @param {string} now
 */
export const linkTable = (links, by, now) =>
  table(
    'Links',
    [by, 'Frames', 'Only this way', 'RSSI', 'SNR', 'Last heard'],
    links.map((one) => [
      html`<a href=${by === 'Gateway' ? link('gateway', { id: one.gateway }) : link('device', { id: one.device })}>${by === 'Gateway' ? one.gateway : one.name}</a>
        ${one.dependent ? html`<span class="tag">depends on it</span>` : nothing}`,
      whole(one.frames),
      percent(one.soleShare),
      amount(one.rssiDbm, 'dBm'),
      amount(one.snrDb, 'dB'),
      ago(one.lastHeard, now),
    ]),
  );
