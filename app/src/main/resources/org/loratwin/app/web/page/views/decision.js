// One decision: its sentence, its evidence and its roll-out.
import { get } from '../api.js';
import { outcomeCards } from '../charts/outcomes.js';
import { cellName, count, interval, LIMITS, moment, percent, rIs, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { badge } from '../parts/badge.js';
import { card, facts, heading, tiles } from '../parts/blocks.js';
import { decisionTitle, observed, rollOut, TRIGGERS } from '../parts/decision.js';
import { pinCard } from '../parts/pin.js';
import { remedyCard } from '../parts/twin.js';
import { cellParams, link, pick } from '../route.js';

/** @import { Decision } from 'api' */

/** @param {Decision} decision */
function figures(decision) {
  const { from, to, predictedMlr, countedMlr, target, targetMet } = decision;
  const observedMlr = observed(decision);
  return tiles([
    {
      label: `Before, counted for ${rIs(from)}`,
      value: percent(observedMlr?.value),
      note: observedMlr && interval(observedMlr),
    },
    {
      label: `Predicted at ${rIs(to)}`,
      value: percent(predictedMlr),
      note: predictedMlr === null ? 'an operator’s choice' : 'by the twin',
    },
    {
      label: `Counted since, at ${rIs(to)}`,
      value: percent(countedMlr?.value),
      note: countedMlr ? interval(countedMlr) : 'nothing counted yet',
    },
    {
      label: 'Target',
      value: percent(target),
      note: predictedMlr === null ? '' : targetMet ? 'predicted to be met' : 'out of reach',
    },
  ]);
}

/** @param {Decision} decision */
function evidenceCard(decision) {
  const { restsOn, rStar, rMax, bindingLimit } = decision;
  return card(
    { title: 'Evidence', note: restsOn },
    facts([
      ['Trigger', TRIGGERS[decision.trigger]],
      ['Counted', `${count(decision.evidenceFrames, 'frame')} of ${count(decision.devices, 'device')}`],
      ['The paper’s r*', rStar],
      ['Largest legal r', `${rMax}, by ${LIMITS[bindingLimit]}`],
      ['Measurements counted since', whole(decision.countedMeasurements)],
    ]),
  );
}

/**
 * @param {Decision} decision
 * @param {import('api').Activity} activity
 */
function rollOutCard(decision, activity) {
  const pending = html`<a href=${link('devices', { ...cellParams(decision), show: 'pending' })}>Pending devices</a>`;
  return card({ title: 'Roll-out', aside: decision.rollOut?.pending ? pending : nothing }, rollOut(decision, activity));
}

/** @type {import('../route.js').View} */
export async function decisionView(params) {
  const decision = await get('decision', pick(params, 'id'));
  const outcomes = decision.predictions;
  const before = observed(decision);
  const [cell, activity] = await Promise.all([get('cell', cellParams(decision)), get('activity')]);
  const counted = [
    ...(before ? [{ r: decision.from, mlr: before }] : []),
    ...(decision.countedMlr ? [{ r: decision.to, mlr: decision.countedMlr }] : []),
  ];
  const head = heading({
    above: html`<a href=${link('decisions')}>Decisions</a> /
      <a href=${link('cell', cellParams(decision))}>${cellName(decision)}</a> / ${moment(decision.time)}`,
    title: decisionTitle(decision, activity),
    badge: decision.rollOut ? badge('info', 'dot', 'In force') : badge('plain', 'clock', 'Past'),
    note: decision.reason,
    aside: html`<a class="button" href=${link('what-if', cellParams(decision))}>What if…</a>`,
  });
  return {
    title: decisionTitle(decision, activity),
    content: html`
      ${head}${figures(decision)}
      ${outcomes.length > 0 ? outcomeCards({ outcomes, target: decision.target, chosen: decision.to, counted }) : nothing}
      ${remedyCard(decision.remedies)}
      <div class="columns">
        ${evidenceCard(decision)}
        <div class="stack">${rollOutCard(decision, activity)}${pinCard(cell)}</div>
      </div>`,
  };
}
