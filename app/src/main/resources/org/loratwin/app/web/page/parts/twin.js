// What the twin says beside its figures.
import { amount, duration, percent, rIs, sentence } from '../format.js';
import { html, nothing } from '../lit.js';
import { targetBadge } from './badge.js';
import { card } from './blocks.js';

/** @param {import('api').Remedy[]} remedies */
export function remedyCard(remedies) {
  if (remedies.length === 0) return nothing;
  return card(
    { title: 'What would help', note: 'No legal r meets the target, so the twin tried other changes.', flush: true },
    html`
      <ul class="list">
        ${remedies.map(
          (remedy) => html`
            <li class="row">
              <span class="title">${sentence(remedy.change)}</span>
              <span class="note end">${percent(remedy.mlr)} at ${rIs(remedy.r)}</span>
              ${targetBadge(remedy.targetMet)}
            </li>`,
        )}
      </ul>`,
  );
}

/**
 * @param {import('api').Radio | undefined} radio
 * @returns {[string, string][]}
 */
export const radioFacts = (radio) => [
  ['Jitter', duration(radio?.jitterSeconds)],
  ['Mean signal', amount(radio?.signalDbm, 'dBm')],
  ['Nakagami m', amount(radio?.nakagamiM)],
  ['Airtime of a frame', amount(radio?.airtimeMs, 'ms')],
  ['Duty cycle', percent(radio?.dutyCycle)],
  ['Energy per delivered measurement', amount(radio?.energyMj, 'mJ')],
];
