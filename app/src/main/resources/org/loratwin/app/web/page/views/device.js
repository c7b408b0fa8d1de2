// One device: its values, its losses and their causes, its links, and its settings.
import { get } from '../api.js';
import { lossPicture, total } from '../charts/picture.js';
import { WAYS } from '../charts/values.js';
import { ago, amount, cellName, complete, count, duration, moment, percent, UNKNOWN, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { siteOf } from '../parts/activity.js';
import { badge, deviceBadge } from '../parts/badge.js';
import { card, empty, facts, heading, table, tiles } from '../parts/blocks.js';
import { ownCauseList } from '../parts/causes.js';
import { icon } from '../parts/icon.js';
import { linkTable } from '../parts/links.js';
import { devicePinCard } from '../parts/pin.js';
import { retireCard } from '../parts/retire.js';
import { settingCard } from '../parts/settings.js';
import { latestFates, strip, stripLegend } from '../parts/strip.js';
import { radioFacts } from '../parts/twin.js';
import { valueCard } from '../parts/values.js';
import { cellParams, link, pick } from '../route.js';

/** @import { Device, DeviceCauses, DeviceDetail } from 'api' */

const STRIP_FRAMES = 96;
const WITH_SECONDS = /** @type {const} */ ({ second: '2-digit' });

/** @param {DeviceDetail} detail */
function figures({ device, measurements, received, expected, target, completeness, countable, control }) {
  const { share, awaited, lostForGood } = completeness;
  /** @param {string} figure */
  const known = (figure) => (countable ? figure : 'Unknown');
  return tiles([
    {
      label: 'Complete',
      value: known(complete(share)),
      tone: countable && target !== null && 1 - (share ?? 1) > target ? 'bad' : '',
      note: `${whole(awaited)} awaited, ${whole(lostForGood)} lost for good${target === null ? '' : `; target ${complete(1 - target)}`}`,
    },
    {
      label: 'MLR, all time',
      value: known(percent(device.mlr)),
      note: `${whole(measurements.recovered - measurements.repaired)} recovered; ${whole(measurements.repaired)} repaired later`,
    },
    {
      label: 'Frame loss, all time',
      value: known(percent(device.frameLoss)),
      note: `${whole(received)} of ${count(expected, 'frame')} came`,
    },
    {
      label: 'Repeats, r',
      value: device.redundancy,
      note: control.redundancy === device.redundancy ? 'as wanted' : `${control.redundancy} is wanted`,
    },
  ]);
}

/** @param {Device} device */
function silence(device) {
  if (!device.silent) return nothing;
  return html`
    <p class="banner warn">
      ${icon('silent')}
      <span>
        <strong>${count(device.overdueFrames, 'frame')} are overdue.</strong>
        They count as lost only once its counter proves it.
      </span>
    </p>`;
}

/** @param {DeviceDetail} detail */
function warningBanners({ warnings }) {
  return warnings.map(({ message }) => html`<p class="banner warn">${icon('alert')}<span>${message}</span></p>`);
}

/** @param {DeviceDetail} detail */
function readingCard({ recent, measurements }) {
  const rows = recent.map((reading) => [
    moment(reading.time, WITH_SECONDS),
    whole(reading.number),
    reading.value === null ? UNKNOWN : html`<code>${reading.value}</code>`,
    reading.recovered ? badge('info', 'change', WAYS[reading.via]) : WAYS.direct,
  ]);
  const misfits =
    measurements.misfits > 0 ? `${count(measurements.misfits, 'frame')} did not fit the payload layout.` : '';
  return card(
    { title: 'Recent measurements', note: misfits, flush: true },
    rows.length > 0
      ? table('Recent measurements', ['Taken', 'Number', 'Bytes', 'How'], rows)
      : empty('None has arrived.'),
  );
}

/** @param {DeviceDetail} detail */
function sessionCard({ sessions, sessionStarts, counter, duplicates, stale }) {
  return card(
    { title: 'Reboots and counters' },
    facts([
      ['Reboots and new joins', whole(Math.max(0, sessions - 1))],
      ['Latest sessions began', sessionStarts.map((time) => html`<div>${moment(time, WITH_SECONDS)}</div>`)],
      ['Frame counter', whole(counter)],
      ['Duplicate frames', whole(duplicates)],
      ['Stale frames', whole(stale)],
    ]),
  );
}

/** @param {DeviceDetail} detail */
function linkCard({ periodSeconds, rssiDbm, snrDb, gateways, twin }) {
  return card(
    { title: 'Signal, airtime and energy' },
    facts([
      ['Newest frame’s RSSI and SNR', `${amount(rssiDbm, 'dBm')}, ${amount(snrDb, 'dB')}`],
      ['Gateways that heard it', gateways || UNKNOWN],
      ['Period', duration(periodSeconds)],
      ...radioFacts(twin?.radio),
    ]),
  );
}

/** @param {DeviceCauses} own */
function causeCard({ causes, loss }) {
  const frames = loss.devices[0]?.frames;
  const missing = frames ? total(frames.lost) + total(frames.overdue) : 0;
  return card(
    { title: 'Why it lost frames', note: `Since ${moment(loss.from)}.`, flush: true },
    ownCauseList(causes, missing),
  );
}

/**
 * @param {DeviceCauses} own
 * @param {string} now
 */
function gatewayCard({ links }, now) {
  const note = links.length > 0 ? '“Only this way” is the share of its recent frames that no other gateway heard.' : '';
  return card(
    { title: 'Links to gateways', note, flush: true },
    links.length > 0 ? linkTable(links, 'Gateway', now) : empty('Its events name no gateway.'),
  );
}

/**
 * @param {Device} device
 * @param {DeviceCauses} own
 */
function frameCard(device, { loss }) {
  const frames = strip(latestFates(device, STRIP_FRAMES), 'large');
  const history = total(loss.all.received) > 0 ? lossPicture(loss, true) : nothing;
  return card(
    { title: 'Frames', note: 'The latest one by one, and beneath them its loss over time beside the network’s.' },
    [frames, stripLegend, history],
  );
}

/** @param {DeviceDetail} detail */
function blindCard({ blindFrames, blindSpans }) {
  if (blindFrames === 0) return nothing;
  const rows = blindSpans
    .toReversed()
    .map((span) => [moment(span.from, WITH_SECONDS), moment(span.to, WITH_SECONDS), duration(span.seconds)]);
  const note = `${count(blindFrames, 'frame')} came due while loratwin was not listening. That is no radio loss.`;
  return card({ title: 'Blind time', note, flush: true }, table('Blind time', ['From', 'To', 'Length'], rows));
}

/** @type {import('../route.js').View} */
export async function deviceView(params, status) {
  const id = pick(params, 'id');
  const detail = await get('device', id);
  const [own, activity] = await Promise.all([get('device-causes', id), get('activity')]);
  const { device } = detail;
  const head = heading({
    above: html`<a href=${link('devices')}>Devices</a> / Device`,
    title: device.name,
    badge: deviceBadge(device),
    note: html`<code>${device.id}</code> in <a href=${link('cell', cellParams(device))}>${cellName(device)}</a>,
      last heard ${ago(device.lastSeen, status.time)}.`,
  });
  return {
    title: device.name,
    content: html`
      ${head}${silence(device)}${warningBanners(detail)}${figures(detail)}
      ${valueCard(device, params)}
      ${frameCard(device, own)}${blindCard(detail)}
      <div class="columns">
        <div class="stack">${causeCard(own)}${linkCard(detail)}</div>
        <div class="stack">${settingCard(detail, siteOf(activity, device))}${devicePinCard(detail)}</div>
      </div>
      ${gatewayCard(own, status.time)}
      <div class="columns">
        ${readingCard(detail)}
        <div class="stack">${sessionCard(detail)}${retireCard(device)}</div>
      </div>`,
  };
}
