// A device's latest frames, oldest first. Their fates differ in shape and height as well as in colour.
import { html } from '../lit.js';

const FATES = new Map([
  ['R', { style: 'received', word: 'Received' }],
  ['r', { style: 'recovered', word: 'Lost, its measurement recovered' }],
  ['L', { style: 'lost', word: 'Lost' }],
  ['S', { style: 'start', word: 'Join or reboot' }],
  ['M', { style: 'bare', word: 'No measurement' }],
  ['B', { style: 'blind', word: 'In blind time' }],
  ['?', { style: 'overdue', word: 'Overdue' }],
]);

/**
 * Returns the last letters of a device's frames, with a "?" for each overdue one in up to a quarter of them.
 * @param {import('api').Device} device
 * @param {number} length
 */
export const latestFates = (device, length) =>
  [...(device.frames + '?'.repeat(Math.min(device.overdueFrames, length / 4)))].slice(-length);

/** @param {string[]} letters */
const tally = (letters) =>
  [...FATES].map(([letter, fate]) => ({ ...fate, frames: letters.filter((other) => other === letter).length }));

/**
 * @param {string[]} letters
 * @param {'small' | 'large'} size
 */
export function strip(letters, size) {
  const label = tally(letters)
    .filter((fate) => fate.frames > 0 && fate.style !== 'overdue')
    .map((fate) => `${fate.word}: ${fate.frames}`)
    .join(', ');
  return html`
    <span class="strip ${size}" role="img" aria-label=${label} title=${label}>
      ${letters.map((letter) => html`<i class="frame ${FATES.get(letter)?.style}"></i>`)}
    </span>`;
}

export const stripLegend = html`
  <ul class="legend">
    ${[...FATES.values()].map(
      (fate) => html`<li><span class="strip small"><i class="frame ${fate.style}"></i></span>${fate.word}</li>`,
    )}
  </ul>`;
