import { interval, percent } from '../format.js';
import { html } from '../lit.js';

/** @import { Rate } from 'api' */

const DECADES_BELOW = 1.5;
const DECADES = 4.5;

/**
 * Draws a loss and its interval against the target. The scale is logarithmic, and the target has the same place in all.
 * @param {Rate} rate
 * @param {number} target
 */
export function gauge(rate, target) {
  /** @param {number} share */
  const at = (share) => 100 * Math.min(1, Math.max(0, (Math.log10(share / target) + DECADES_BELOW) / DECADES));
  const label = `${percent(rate.value)}, within ${interval(rate)}, against a target of ${percent(target)}`;
  const tone = rate.low > target ? 'over' : rate.high > target ? 'open' : 'under';
  return html`
    <svg class="gauge ${tone}" role="img" aria-label=${label}>
      <title>${label}</title>
      <rect class="track" y="8" width="100%" height="4" rx="2" />
      <rect class="allowed" y="8" width="${at(target)}%" height="4" rx="2" />
      <rect class="spread" x="${at(rate.low)}%" y="5" width="${at(rate.high) - at(rate.low)}%" height="10" rx="5" />
      <rect class="target" x="${at(target)}%" y="1" width="1.5" height="18" />
      <circle cx="${at(rate.value)}%" cy="10" r="4" />
    </svg>`;
}
