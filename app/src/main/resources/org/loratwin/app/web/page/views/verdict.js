// The overview's headline: is the data complete?
import { complete, count, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { icon } from '../parts/icon.js';
import { link } from '../route.js';

/** @import { Completeness, Headline, NetworkCauses, Overview, Status } from 'api' */
/** @import { IconName } from '../parts/icon.js' */
/**
 * @typedef {{
 *   overview: Overview, status: Status, causes: NetworkCauses, completeness: Completeness,
 *   worst: { id: string, name: string } | undefined
 * }} Facts
 */

/**
 * @param {Completeness} completeness
 * @param {Headline} headline
 */
export const belowTarget = ({ share }, { target, verdict }) =>
  verdict === 'above-target' || verdict === 'at-risk' || 1 - (share ?? 1) > target;

/**
 * @param {Facts} facts
 * @returns {[tone: string, symbol: IconName, title: string]}
 */
function title({ overview: { totals, silentDevices }, status, causes: { headline, causes }, completeness }) {
  const { arrived, awaited, lostForGood } = completeness;
  if (silentDevices > 0 && silentDevices === totals.devices) return ['bad', 'silent', 'Nothing is being heard'];
  if (!status.ready || status.sources.some((source) => !source.up))
    return ['bad', 'alert', 'Uplinks may be going uncounted'];
  if (causes.some((cause) => cause.ongoing && cause.kind === 'gateway'))
    return ['bad', 'silent', 'A gateway has gone silent'];
  if (belowTarget(completeness, headline)) {
    const mayYetComplete = awaited > 0 && lostForGood <= headline.target * (arrived + awaited + lostForGood);
    return mayYetComplete
      ? ['warn', 'clock', 'Data is missing, and may yet arrive']
      : ['bad', 'alert', 'Too much data is missing'];
  }
  if (headline.verdict === 'too-little-data') return ['plain', 'clock', 'Too little data to judge yet'];
  if (silentDevices > 0)
    return ['warn', 'silent', `The data meets its target, but ${count(silentDevices, 'device')} fell silent`];
  return ['good', 'check', 'The data meets its target'];
}

/** @param {Facts} facts */
function account({ causes: { headline }, completeness: { share, arrived, awaited, lostForGood }, worst }) {
  if (share === null || headline.verdict === 'too-little-data') return headline.lead;
  const sensor =
    worst && html`The worst sensor, by lost frames, is <a href=${link('device', { id: worst.id })}>${worst.name}</a>.`;
  return html`<strong>${complete(share)}</strong> of ${whole(arrived + awaited + lostForGood)} measurements have arrived,
    outages included, against a target of ${complete(1 - headline.target)}. ${sensor ?? nothing}`;
}

/** @param {Facts} facts */
export function verdict(facts) {
  const [tone, symbol, words] = title(facts);
  const { details } = facts.causes.headline;
  const content = html`
    <div class="verdict ${tone}">
      ${icon(symbol)}
      <div>
        <h1>${words}</h1>
        <p class="lead">${account(facts)}</p>
        ${details.length > 0 ? html`<p class="note">${details.join(' ')}</p>` : nothing}
      </div>
    </div>`;
  return { title: words, content };
}
