// Is my data complete, what is to blame, and what is being done about it?
import { get } from '../api.js';
import { total } from '../charts/picture.js';
import { ago, cellName, complete, count, percent, whole } from '../format.js';
import { html, nothing, repeat } from '../lit.js';
import { activityList } from '../parts/activity.js';
import { card, table, tiles } from '../parts/blocks.js';
import { decisionList, deviceDecisionList } from '../parts/decision.js';
import { icon } from '../parts/icon.js';
import { link } from '../route.js';
import { causeCard, pictureCard } from './loss.js';
import { rejectList } from './rejects.js';
import { belowTarget, verdict } from './verdict.js';
import { warningList } from './warnings.js';
import { welcome } from './welcome.js';

/** @import { Activity, CompletenessReport, DeviceDecisions, Gateways, Overview, Warnings } from 'api' */

const MOST_CAUSES = 4;
const MOST_SENSORS = 6;
const PICTURE_ROWS = 16;
const LATEST = 3;

/**
 * @param {number} troubles
 * @param {string} tone
 * @param {string} value
 */
const flagged = (troubles, tone, value) => (troubles > 0 ? { tone, value: html`${value}${icon('alert')}` } : { value });

/**
 * @param {import('./verdict.js').Facts} facts
 * @param {Gateways} gateways
 */
function figures({ overview: { totals, silentDevices, cells }, completeness, causes }, gateways) {
  const silentGateways = gateways.items.filter((gateway) => gateway.silent).length;
  const counted = cells.filter((cell) => cell.mlr && cell.devices > 0);
  const frames = total(counted.map((cell) => cell.recentFrames));
  const recent = frames > 0 ? total(counted.map((cell) => cell.recentFrames * (cell.mlr?.value ?? 0))) / frames : null;
  const awaited = completeness.awaited > 0 ? 'overdue, or still in a log' : 'none is overdue';
  return tiles([
    {
      label: 'Complete',
      ...flagged(Number(belowTarget(completeness, causes.headline)), 'bad', complete(completeness.share)),
      note: `${whole(completeness.arrived)} arrived`,
    },
    { label: 'Awaited', value: whole(completeness.awaited), note: awaited },
    { label: 'Lost for good', value: whole(completeness.lostForGood), note: 'over all time' },
    { label: 'Recent MLR', value: percent(recent), note: 'outages, repair aside', href: link('cells') },
    {
      label: 'Devices',
      ...flagged(silentDevices, 'warn', whole(totals.devices)),
      note: silentDevices > 0 ? `${whole(silentDevices)} silent` : 'none silent',
      href: link('devices'),
    },
    {
      label: 'Gateways',
      ...flagged(silentGateways, 'bad', whole(gateways.total)),
      note:
        gateways.total === 0 ? 'the events name none' : `${silentGateways > 0 ? whole(silentGateways) : 'none'} silent`,
      href: link('gateways'),
    },
  ]);
}

/**
 * @param {Overview} overview
 * @param {string} now
 */
function silentCard({ latestSilent, silentDevices }, now) {
  if (silentDevices === 0) return nothing;
  return card(
    {
      title: 'Silent devices',
      aside: html`<a href=${link('devices', { show: 'silent' })}>All ${whole(silentDevices)}</a>`,
      flush: true,
    },
    html`
      <ul class="list">
        ${repeat(
          latestSilent,
          (device) => device.id,
          (device) => html`
            <li>
              <div class="row">
                <a class="title" href=${link('device', { id: device.id })}>${device.name}</a>
                <span class="end">${count(device.overdueFrames, 'frame')} overdue</span>
              </div>
              <p class="note">${cellName(device)} · last heard ${ago(device.lastSeen, now)}</p>
            </li>`,
        )}
      </ul>`,
  );
}

/** @param {Overview} overview */
function rejectCard({ latestRejects, totals }) {
  if (latestRejects.length === 0) return nothing;
  const all = html`<a href=${link('rejects')}>All ${whole(totals.rejected)}</a>`;
  return card({ title: 'Rejected events', aside: all, flush: true }, rejectList(latestRejects, 'brief'));
}

/** @param {Warnings} warnings */
function warningCard({ total: all, items }) {
  if (all === 0) return nothing;
  const aside = html`<a href=${link('warnings')}>All ${whole(all)}</a>`;
  return card({ title: 'Warnings', aside, flush: true }, warningList(items));
}

/** @param {CompletenessReport} report */
function siteCard({ sites }) {
  if (sites.length < 2) return nothing;
  const rows = sites
    .toSorted((a, b) => (a.completeness.share ?? 1) - (b.completeness.share ?? 1))
    .map(({ siteId, site, target, completeness: { share } }) => [
      html`<a href=${link('devices', { site: siteId })}>${site}</a>`,
      html`<span class=${1 - (share ?? 1) > target ? 'error' : ''}>${complete(share)}</span>`,
      complete(1 - target),
    ]);
  return card({ title: 'Sites', flush: true }, table('Sites', ['Site', 'Complete', 'Target'], rows));
}

/**
 * Lists the decisions that devices follow: their own, and those of cells that are pinned or have the say.
 * @param {Overview} overview
 * @param {Activity} activity
 * @param {DeviceDecisions} own
 * @param {number} awaited
 */
function activityCard({ latestDecisions, cells }, activity, own, awaited) {
  const followed = latestDecisions.filter(
    ({ siteId, spreadingFactor }) =>
      activity.sites.some((site) => site.siteId === siteId && site.scope === 'cell') ||
      cells.some((cell) => cell.siteId === siteId && cell.spreadingFactor === spreadingFactor && cell.pinned),
  );
  return card(
    { title: 'What loratwin is doing', aside: html`<a href=${link('decisions')}>Decisions</a>`, flush: true },
    [
      activityList(activity, awaited),
      deviceDecisionList(own.items, 'brief', activity),
      decisionList(followed, 'brief', activity),
    ],
  );
}

/** @type {import('../route.js').View} */
export async function overviewView(_params, status) {
  const [overview, causes, report, gateways, loss, activity, decisions, warnings] = await Promise.all([
    get('overview'),
    get('causes', { devices: MOST_SENSORS }),
    get('completeness'),
    get('gateways', { size: 100 }),
    get('loss', { size: PICTURE_ROWS }),
    get('activity'),
    get('device-decisions', { size: LATEST }),
    get('warnings', { size: LATEST }),
  ]);
  if (overview.totals.devices === 0)
    return { title: 'Waiting for uplinks', content: html`${welcome(status)}${rejectCard(overview)}` };
  const [first] = loss.devices;
  const worst =
    loss.total > 1 && first && total(first.frames.lost) + total(first.frames.overdue) > 0 ? first : undefined;
  const facts = { overview, status, causes, completeness: report.network, worst };
  const { title, content } = verdict(facts);
  return {
    title,
    content: html`
      ${content}${figures(facts, gateways)}
      <div class="columns wide-left">
        ${causeCard(causes, MOST_CAUSES)}
        ${activityCard(overview, activity, decisions, report.network.awaited)}
      </div>
      ${pictureCard(loss, { aside: html`<a href=${link('loss')}>All devices</a>` })}
      <div class="columns">${siteCard(report)}${silentCard(overview, status.time)}</div>
      <div class="columns">${warningCard(warnings)}${rejectCard(overview)}</div>`,
  };
}
