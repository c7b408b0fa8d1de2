// A decision in a list, and how far it has been rolled out.
import { cellName, count, interval, moment, percent, rIs, whole } from '../format.js';
import { html, nothing, repeat } from '../lit.js';
import { cellParams, link } from '../route.js';
import { siteOf } from './activity.js';
import { badge } from './badge.js';
import { bar } from './bar.js';

/** @import { Activity, Decision, DeviceDecision } from 'api' */

const OUT_OF_REACH = html`· <span class="error">Target out of reach</span>`;

/** @type {Record<Decision['trigger'], string>} */
export const TRIGGERS = {
  breach: 'Breach',
  population: 'Population changed',
  'step-down': 'Step down',
  pin: 'Pinned',
  release: 'Released',
};

/** @type {Record<DeviceDecision['trigger'], string>} */
const DEVICE_TRIGGERS = {
  breach: TRIGGERS.breach,
  'step-down': TRIGGERS['step-down'],
  pin: TRIGGERS.pin,
  release: TRIGGERS.release,
  limit: 'A limit',
  collisions: 'Collisions',
  manual: 'Set by hand',
};

/** @param {{ from: number, to: number }} decision */
const change = ({ from, to }) =>
  from === to ? `Keep ${rIs(to)}` : `${to > from ? 'Raise' : 'Lower'} r from ${from} to ${to}`;

/**
 * Where decisions are only advice, the r before may be earlier advice that no device ever sent.
 * @param {Decision | DeviceDecision} decision
 * @param {Activity} activity
 */
export function decisionTitle(decision, activity) {
  const site = siteOf(activity, decision);
  const adviceOnly = site && (site.noDownlinks || (site.scope === 'device' && 'rollOut' in decision));
  const sent = decision.from === 0 || (site?.noDownlinks && site.redundancies[decision.from]);
  return adviceOnly && !sent && decision.trigger !== 'pin' ? `Advise ${rIs(decision.to)}` : change(decision);
}

/**
 * @param {Decision} decision
 * @param {Activity} activity
 */
export function rollOut(decision, activity) {
  const site = siteOf(activity, decision);
  if (site?.scope === 'device' && decision.trigger !== 'pin')
    return html`<p class="note">No downlink follows: each device has its own r.</p>`;
  if (!decision.rollOut) return html`<p class="note">Replaced, or no longer in force.</p>`;
  if (!decision.live) return html`<p class="note">From a recording, so it is never acted on.</p>`;
  const { devices, confirmed, pending, givenUp } = decision.rollOut;
  if (devices === 0) return html`<p class="note">No device is sending in this cell now.</p>`;
  const held = site?.noDownlinks;
  const parts = [
    `${whole(confirmed)} of ${count(devices, 'device')} at ${rIs(decision.to)}`,
    !held && pending > 0 && `${whole(pending)} waiting for a downlink to take effect`,
    givenUp > 0 && `${whole(givenUp)} ignored every downlink`,
    confirmed < devices && held && `no downlink is sent, as ${held}`,
    confirmed < devices && !held && pending + givenUp === 0 && 'the others’ own limits, pins or payloads rule it out',
  ].filter(Boolean);
  return html`
    <div class="roll-out">
      ${bar(confirmed / (devices || 1))}
      <p class="note">${parts.join(' · ')}</p>
    </div>`;
}

/** @param {Decision} decision */
export function observed({ observedMlr, observedMlrLow, observedMlrHigh, evidenceFrames }) {
  return evidenceFrames > 0 ? { value: observedMlr, low: observedMlrLow, high: observedMlrHigh } : null;
}

/** @param {Decision} decision */
function evidence(decision) {
  const { evidenceFrames, predictedMlr, countedMlr } = decision;
  const observedMlr = observed(decision);
  const parts = [
    observedMlr &&
      `Before: ${percent(observedMlr.value)} (${interval(observedMlr)}) in ${count(evidenceFrames, 'frame')}`,
    predictedMlr !== null && `Predicted: ${percent(predictedMlr)}`,
    countedMlr && `Counted since: ${percent(countedMlr.value)}`,
  ];
  return html`<p class="note">${parts.filter(Boolean).join(' · ')}</p>`;
}

/**
 * @param {Decision[]} decisions
 * @param {'brief' | 'full'} depth
 * @param {Activity} activity
 */
export const decisionList = (decisions, depth, activity) => html`
  <ol class="list decisions">
    ${repeat(
      decisions,
      (decision) => decision.id,
      (decision) => html`
        <li>
          <div class="row">
            <a class="title" href=${link('decision', { id: decision.id })}>${decisionTitle(decision, activity)}</a>
            ${decision.rollOut && depth === 'full' ? badge('info', 'dot', 'In force') : nothing}
            <time class="note end" datetime=${decision.time}>${moment(decision.time)}</time>
          </div>
          <p class="note">
            <a href=${link('cell', cellParams(decision))}>${cellName(decision)}</a> · ${TRIGGERS[decision.trigger]}
            ${decision.targetMet || decision.predictedMlr === null ? nothing : OUT_OF_REACH}
          </p>
          ${depth === 'full' ? html`<p>${decision.reason}</p>${evidence(decision)}` : nothing}
          ${decision.rollOut ? rollOut(decision, activity) : nothing}
        </li>`,
    )}
  </ol>`;

/**
 * @param {DeviceDecision[]} decisions
 * @param {'brief' | 'full'} depth
 * @param {Activity} activity
 */
export const deviceDecisionList = (decisions, depth, activity) => html`
  <ol class="list decisions">
    ${repeat(
      decisions,
      (decision) => decision.id,
      (decision) => html`
        <li>
          <div class="row">
            <span class="title">${decisionTitle(decision, activity)}${decision.scheme === 'coded' ? ', coded' : ''}</span>
            <time class="note end" datetime=${decision.time}>${moment(decision.time)}</time>
          </div>
          <p class="note">
            <a href=${link('device', { id: decision.device })}>${decision.name}</a> · ${DEVICE_TRIGGERS[decision.trigger]}
          </p>
          ${depth === 'full' ? html`<p>${decision.reason}</p>` : nothing}
        </li>`,
    )}
  </ol>`;
