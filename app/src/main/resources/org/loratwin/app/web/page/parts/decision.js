// A decision in a list, and how far it has been rolled out.
import { cellName, count, interval, moment, percent, rIs, whole } from '../format.js';
import { html, nothing, repeat } from '../lit.js';
import { cellParams, link } from '../route.js';
import { badge } from './badge.js';
import { bar } from './bar.js';

/** @import { Decision } from 'api' */

const OUT_OF_REACH = html`· <span class="error">Target out of reach</span>`;

/** @type {Record<Decision['trigger'], string>} */
export const TRIGGERS = {
  breach: 'Breach',
  population: 'Population changed',
  'step-down': 'Step down',
  pin: 'Pinned',
  release: 'Released',
};

/** @param {Decision} decision */
export function decisionTitle({ from, to }) {
  return from === to ? `Keep ${rIs(to)}` : `${to > from ? 'Raise' : 'Lower'} r from ${from} to ${to}`;
}

/** @param {Decision} decision */
export function rollOut(decision) {
  if (!decision.rollOut) return html`<p class="note">Replaced, or no longer in force.</p>`;
  if (!decision.live) return html`<p class="note">From a recording, so it is never acted on.</p>`;
  const { devices, confirmed, pending, givenUp } = decision.rollOut;
  const parts = [
    `${whole(confirmed)} of ${count(devices, 'device')} at ${rIs(decision.to)}`,
    pending > 0 && `${whole(pending)} pending`,
    givenUp > 0 && `${whole(givenUp)} given up`,
    confirmed < devices && pending + givenUp === 0 && 'no downlink is under way',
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
 */
export const decisionList = (decisions, depth) => html`
  <ol class="list decisions">
    ${repeat(
      decisions,
      (decision) => decision.id,
      (decision) => html`
        <li>
          <div class="row">
            <a class="title" href=${link('decision', { id: decision.id })}>${decisionTitle(decision)}</a>
            ${decision.rollOut && depth === 'full' ? badge('info', 'dot', 'In force') : nothing}
            <time class="note end" datetime=${decision.time}>${moment(decision.time)}</time>
          </div>
          <p class="note">
            <a href=${link('cell', cellParams(decision))}>${cellName(decision)}</a> · ${TRIGGERS[decision.trigger]}
            ${decision.targetMet || decision.predictedMlr === null ? nothing : OUT_OF_REACH}
          </p>
          ${depth === 'full' ? html`<p>${decision.reason}</p>${evidence(decision)}` : nothing}
          ${decision.rollOut ? rollOut(decision) : nothing}
        </li>`,
    )}
  </ol>`;
