// One device: its frames, measurements, link and downlink.
import { get } from '../api.js';
import { ago, amount, cellName, count, duration, interval, moment, percent, rIs, UNKNOWN, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { badge, deviceBadge, settingBadge } from '../parts/badge.js';
import { card, empty, facts, heading, table, tiles } from '../parts/blocks.js';
import { causeBars } from '../parts/causes.js';
import { icon } from '../parts/icon.js';
import { retireCard } from '../parts/retire.js';
import { latestFates, strip, stripLegend } from '../parts/strip.js';
import { radioFacts } from '../parts/twin.js';
import { cellParams, link, pick } from '../route.js';

/** @import { Device, DeviceDetail } from 'api' */

const STRIP_FRAMES = 96;
const WITH_SECONDS = /** @type {const} */ ({ second: '2-digit' });

/** @param {DeviceDetail} detail */
function figures({ device, measurements, received, expected, twin, target }) {
  const needed = twin?.neededRedundancy;
  const need = needed == null ? 'no r would meet the target' : `the target needs ${rIs(needed)}`;
  return tiles([
    {
      label: 'MLR, all time',
      value: percent(device.mlr),
      note: `${whole(measurements.lost)} lost, ${whole(measurements.recovered)} recovered`,
    },
    {
      label: 'MLR, recent',
      value: percent(twin?.recentMlr.value),
      note: twin && `${interval(twin.recentMlr)}; target ${percent(target)}`,
    },
    {
      label: 'Frame loss',
      value: percent(device.frameLoss),
      note: `${whole(received)} of ${count(expected, 'frame')} came`,
    },
    { label: 'Repeats, r', value: device.redundancy, note: twin && need },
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
function blindCard({ blindFrames, blindSpans }) {
  if (blindFrames === 0) return nothing;
  const rows = [...blindSpans]
    .reverse()
    .map((span) => [moment(span.from, WITH_SECONDS), moment(span.to, WITH_SECONDS), duration(span.seconds)]);
  return card(
    {
      title: 'Blind time',
      note: `${count(blindFrames, 'frame')} came due while loratwin was not listening. That is no radio loss.`,
      flush: true,
    },
    table('Blind time', ['From', 'To', 'Length'], rows),
  );
}

const DOWNLINK_FATES = {
  issued: 'No word from the network server',
  queued: 'Queued on the network server',
  sent: 'Sent by a gateway',
  failed: 'Not sent',
};

/** @param {DeviceDetail['lastDownlink']} last */
const downlinkFate = (last) => (last ? [DOWNLINK_FATES[last.fate], last.reason].filter(Boolean).join(': ') : UNKNOWN);

/** @param {DeviceDetail} detail */
function downlinkCard({ device: { rollOut }, lastDownlink }) {
  if (!rollOut) return card({ title: 'Downlink' }, html`<p class="note">None is pending.</p>`);
  return card(
    { title: 'Downlink', aside: settingBadge(rollOut) },
    facts([
      [
        'Wanted',
        html`<a href=${link('decision', { id: rollOut.decisionId })}>${rIs(rollOut.redundancy)}, by this decision</a>`,
      ],
      ['Attempts', whole(rollOut.attempts)],
      ['Last downlink', rollOut.lastDownlink ? moment(rollOut.lastDownlink) : UNKNOWN],
      ['Its fate', downlinkFate(lastDownlink)],
    ]),
  );
}

/** @param {DeviceDetail} detail */
function readingCard({ recent, measurements }) {
  const rows = recent.map((reading) => [
    moment(reading.time, WITH_SECONDS),
    whole(reading.number),
    reading.value === null ? UNKNOWN : html`<code>${reading.value}</code>`,
    reading.recovered ? badge('info', 'change', 'Recovered') : 'Received',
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

/** @param {DeviceDetail} detail */
function causeCard({ twin }) {
  const share = twin ? ` At its cell’s r, it accounts for ${percent(twin.lossShare)} of the cell’s loss.` : '';
  return card(
    { title: 'Loss by cause', note: `As shares of all frames sent.${share}` },
    causeBars(twin?.causes ?? null),
  );
}

/** @param {Device} device */
function frameCard(device) {
  const frames = strip(latestFates(device, STRIP_FRAMES), 'large');
  return card({ title: 'Latest frames', note: 'The newest is on the right.' }, [frames, stripLegend]);
}

/** @type {import('../route.js').View} */
export async function deviceView(params, status) {
  const detail = await get('device', pick(params, 'id'));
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
      ${frameCard(device)}${blindCard(detail)}
      <div class="columns">
        ${linkCard(detail)}
        <div class="stack">${causeCard(detail)}${downlinkCard(detail)}</div>
      </div>
      <div class="columns">${readingCard(detail)}${sessionCard(detail)}</div>
      ${retireCard(device)}`,
  };
}
