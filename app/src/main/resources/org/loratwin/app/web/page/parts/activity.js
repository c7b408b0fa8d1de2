// What loratwin is doing, and why a downlink is not going out.
import { count, rIs, sentence, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { link } from '../route.js';

/** @import { Activity, Device, Repair, SiteActivity } from 'api' */

/** @type {Record<Repair['phase'], string>} */
export const REPAIR_PHASES = {
  off: 'Repair is off, so its log is not read.',
  complete: 'Nothing is missing that its log could hold.',
  waiting: 'The next request waits for its turn, or for more gaps to share it.',
  asked: 'A request is out, and its answer is due or coming in.',
  'budget-spent': 'The next request waits: the day’s downlink budget is spent.',
  'no-airtime': 'No request goes out: its regular frames leave no airtime for an answer.',
  'not-answering': 'It has not answered the latest requests, so it is asked ever less often.',
};

/**
 * @param {Activity} activity
 * @param {{ siteId: string }} member
 */
export const siteOf = ({ sites }, { siteId }) => sites.find((site) => site.siteId === siteId);

/**
 * Says why a device does not send the r that is wanted of it.
 * @param {Device} device
 * @param {SiteActivity | undefined} site
 * @param {Repair | null} repair
 */
export function whyPending({ live, silent, rollOut }, site, repair = null) {
  if (!live) return 'its frames come from a recording';
  if (site?.noDownlinks) return site.noDownlinks;
  if (!rollOut) return 'the decision has not reached it yet, or its payload does not fit the layout';
  if (rollOut.phase === 'given-up') return `it ignored ${count(rollOut.attempts, 'downlink')}`;
  if (silent) return 'it is silent, and takes a downlink only after an uplink';
  if (repair?.phase === 'budget-spent' || (site && rollOut.downlinksInLastDay >= site.dailyBudget))
    return 'the day’s downlink budget is spent';
  if (rollOut.attempts > 0) return 'a downlink is out, and its frames do not show it yet';
  return rollOut.framesWaited < 2
    ? 'the downlink follows its next uplink'
    : 'its source takes no downlinks, or a limit on them is reached';
}

/**
 * @param {SiteActivity[]} sites
 * @param {(site: SiteActivity) => number} figure
 */
const sum = (sites, figure) => sites.reduce((total, site) => total + figure(site), 0);

/** @param {SiteActivity[]} sites */
function repeats(sites) {
  const sending = sum(sites, (site) => site.redundancies.reduce((all, devices) => all + devices, 0));
  const repeating = sending - sum(sites, (site) => site.redundancies[0] ?? 0);
  const highest = Math.max(...sites.map((site) => site.redundancies.length - 1));
  if (sending === 0) return 'No device is sending.';
  if (repeating === 0) return 'No device repeats its measurements.';
  const href = link('devices', { sort: 'redundancy' });
  return html`<a href=${href}>${whole(repeating)} of ${count(sending, 'device')}</a> protect their measurements, with up to ${rIs(highest)}.`;
}

/**
 * Returns one sentence for each reason why some sites get no downlinks.
 * @param {SiteActivity[]} sites
 */
function holds(sites) {
  const reasons = [...new Set(sites.flatMap((site) => site.noDownlinks ?? []))];
  return reasons.map((reason) => {
    const held = sites.filter((site) => site.noDownlinks === reason);
    const some = held.length > 2 ? count(held.length, 'site') : held.map((site) => site.site).join(' and ');
    return `It only advises r${held.length === sites.length ? '' : ` for ${some}`}: ${reason}.`;
  });
}

/**
 * @param {SiteActivity[]} sites
 * @param {number} awaited
 */
function repairs(sites, awaited) {
  if (!sites.some((site) => site.repair)) return 'Repair is off, so no device is asked for what is missing.';
  return awaited > 0 ? 'It asks the devices’ logs for what is awaited.' : 'Repair is on, and has nothing to ask for.';
}

/**
 * @param {Activity} activity
 * @param {number} awaited
 */
export function activityList({ sites }, awaited) {
  const acting = sites.filter((site) => !site.noDownlinks);
  const pending = sum(acting, (site) => site.pending);
  const givenUp = sum(acting, (site) => site.givenUp);
  /**
   * @param {number} devices
   * @param {string} show
   * @param {string} text
   */
  const some = (devices, show, text) =>
    devices > 0 && html`<a href=${link('devices', { show })}>${count(devices, 'device')}</a> ${text}`;
  const lines = [
    repeats(sites),
    acting.length > 0 && pending + givenUp === 0 && sentence('it sets r by downlink, and none is due'),
    some(pending, 'pending', 'will get a new r by downlink; the list says what each waits for.'),
    some(givenUp, 'given-up', 'ignored every downlink.'),
    ...holds(sites),
    repairs(sites, awaited),
  ];
  return html`<ul class="list">${lines.map((line) => (line ? html`<li><p>${line}</p></li>` : nothing))}</ul>`;
}
