// What is wanted of a device, why, and how far its downlinks have come.
import { interval, moment, percent, rIs, sentence, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { REPAIR_PHASES, whyPending } from './activity.js';
import { badge, settingBadge } from './badge.js';
import { card, facts } from './blocks.js';

/** @import { DeviceControl, DeviceDetail, SiteActivity } from 'api' */

/** @type {Record<DeviceControl['setBy'], string>} */
const WITHOUT_DECISION = {
  device: 'Nothing has called for a change of its r.',
  'device-pin': 'An operator pinned its r.',
  cell: 'It follows its cell’s r, within its own limits.',
  'cell-pin': 'An operator pinned its cell’s r, which it follows within its own limits.',
};

const FATES = {
  issued: 'No word from the network server',
  queued: 'Queued on the network server',
  sent: 'Sent by a gateway',
  failed: 'Not sent',
};

/** @param {DeviceDetail} detail */
function state({ device, control }) {
  if (control.redundancy === device.redundancy) return badge('good', 'check', `Sends ${rIs(device.redundancy)}`);
  return device.rollOut?.redundancy === control.redundancy && device.rollOut.phase !== 'confirmed'
    ? settingBadge(device.rollOut)
    : badge('warn', 'info', `${rIs(control.redundancy)} advised`);
}

/**
 * @param {DeviceDetail} detail
 * @param {SiteActivity | undefined} site
 */
export function settingCard(detail, site) {
  const { device, control, forecast, repair, lastDownlink } = detail;
  const { decision, redundancy } = control;
  const outlook = forecast[redundancy];
  const waits = `it still sends ${rIs(device.redundancy)}: ${whyPending(device, site, repair)}`;
  /** @type {([string, unknown] | false | null | undefined)[]} */
  const rows = [
    ['Wanted', `${rIs(redundancy)}${decision?.scheme === 'coded' ? ', coded' : ''}`],
    decision && ['Decided', moment(decision.time)],
    outlook &&
      outlook.mlrHigh < 1 && [
        'Forecast MLR, outages aside',
        `${percent(outlook.mlr)} (${interval({ low: outlook.mlrLow, high: outlook.mlrHigh })})`,
      ],
    control.rMax !== null && ['Its limits allow', rIs(control.rMax)],
    lastDownlink && ['Last downlink', moment(lastDownlink.time)],
    lastDownlink && ['Its fate', [FATES[lastDownlink.fate], lastDownlink.reason].filter(Boolean).join(': ')],
    !!device.rollOut?.attempts && ['Downlinks for this r', whole(device.rollOut.attempts)],
    repair && ['Repair requests', whole(repair.requests)],
  ];
  return card(
    { title: 'Settings, and why', aside: state(detail) },
    html`
      <p>${decision?.reason ?? WITHOUT_DECISION[control.setBy]}</p>
      ${redundancy === device.redundancy ? nothing : html`<p><strong>${sentence(waits)}</strong></p>`}
      ${repair ? html`<p>${REPAIR_PHASES[repair.phase]}</p>` : nothing}
      ${facts(rows.filter((row) => !!row))}`,
  );
}
