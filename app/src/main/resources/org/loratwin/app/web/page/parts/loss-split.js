// How the twin splits the lost frames of a cell.
import { percent } from '../format.js';
import { html } from '../lit.js';
import { bar } from './bar.js';
import { empty } from './blocks.js';

/** @import { Causes, Cell } from 'api' */

const CAUSES = /** @type {const} */ ([
  { key: 'collisions', name: 'Collisions', meaning: 'with the cell’s own devices' },
  { key: 'fading', name: 'Fading', meaning: 'too weak at the gateway' },
  { key: 'unexplained', name: 'Unexplained', meaning: 'other networks, shadowing, a busy gateway' },
]);

/** @param {Causes} causes */
const total = (causes) => causes.collisions + causes.fading + causes.unexplained;

/**
 * Returns the largest cause with its share of the lost frames, or null if none are lost or the twin cannot tell.
 * @param {Causes | null} causes
 */
export function mainCause(causes) {
  if (!causes || total(causes) <= 0) return null;
  const main = CAUSES.reduce((largest, cause) => (causes[cause.key] > causes[largest.key] ? cause : largest));
  return { ...main, share: causes[main.key] / total(causes) };
}

/**
 * Returns whether the twin's latest split adds up to about the frame loss that is counted now.
 * @param {Cell} cell
 */
export const splitIsCurrent = ({ causes, frameLoss }) =>
  causes !== null &&
  frameLoss !== null &&
  total(causes) >= 0.8 * frameLoss.low &&
  total(causes) <= 1.25 * frameLoss.high;

/** @param {Cell} cell */
export function causeBars(cell) {
  const { causes, frameLoss } = cell;
  if (!causes)
    return empty('The twin cannot tell yet. It needs some frames of each device, with their signal strength.');
  if (frameLoss && !splitIsCurrent(cell))
    return empty(
      `The twin last saw a frame loss of ${percent(total(causes))}, and ${percent(frameLoss.value)} is counted now. Its split follows when it looks again.`,
    );
  return html`
    <ul class="causes">
      ${CAUSES.map(
        ({ key, name, meaning }) => html`
          <li>
            <span><strong>${name}</strong> <span class="note">${meaning}</span></span>
            <span>${percent(causes[key])}</span>
            ${bar(causes[key] / (total(causes) || 1))}
          </li>`,
      )}
    </ul>`;
}
