// Numbers, times and names as the page writes them.

/** @import { Limit, Rate } from 'api' */

export const UNKNOWN = '–';

const SPACE = '\u00a0';
const WHOLE = new Intl.NumberFormat('en');
const THREE_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const TWO_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 2 });
const MINUTE = /** @type {const} */ ({ day: 'numeric', month: 'short', hour: '2-digit', minute: '2-digit' });
const NEGLIGIBLE = 1e-7;

/** @param {number} value */
export const whole = (value) => WHOLE.format(value);

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${whole(number)}${SPACE}${noun}${number === 1 ? '' : 's'}`;

/**
 * @param {number | null | undefined} value
 * @param {string} unit
 */
export function amount(value, unit = '') {
  return value == null ? UNKNOWN : THREE_DIGITS.format(value).replace('-', '−') + (unit && SPACE + unit);
}

/** @param {number} share */
function hundredths(share) {
  if (share > 0 && share < NEGLIGIBLE) return `<${SPACE}${TWO_DIGITS.format(100 * NEGLIGIBLE)}`;
  return (share < 0.01 ? TWO_DIGITS : THREE_DIGITS).format(100 * share);
}

/** @param {number | null | undefined} share */
export const percent = (share) => (share == null ? UNKNOWN : `${hundredths(share)}${SPACE}%`);

/**
 * Writes a share that has arrived. It keeps two digits of what is missing, so that 100 % means all.
 * @param {number | null} share
 */
export function complete(share) {
  if (share === null) return UNKNOWN;
  const digits = share >= 1 ? 0 : Math.min(6, Math.max(1, -Math.floor(Math.log10(1 - share)) - 1));
  return `${Number((100 * share).toFixed(digits))}${SPACE}%`;
}

/** @param {number} frequencyHz */
export const megahertz = (frequencyHz) => `${frequencyHz / 1e6}${SPACE}MHz`;

/** @param {Pick<Rate, 'low' | 'high'>} rate */
export const interval = (rate) => `${hundredths(rate.low)} to ${percent(rate.high)}`;

/** @param {number | null | undefined} seconds */
export function duration(seconds) {
  if (seconds == null || seconds < 120) return amount(seconds, 's');
  if (seconds < 7200) return amount(seconds / 60, 'min');
  return seconds < 172_800 ? amount(seconds / 3600, 'h') : amount(seconds / 86_400, 'days');
}

/**
 * @param {string} time
 * @param {string} now the service's clock, which may be simulated
 */
export function ago(time, now) {
  const seconds = (Date.parse(now) - Date.parse(time)) / 1000;
  if (seconds < 1) return 'just now';
  const unit = [86_400, 3600, 60].find((length) => seconds >= 2 * length) ?? 1;
  return `${duration(unit * Math.floor(seconds / unit))} ago`;
}

/**
 * Writes a time in the browser's zone, with its year unless that is this one.
 * @param {string | number} time
 * @param {Intl.DateTimeFormatOptions} more
 */
export function moment(time, more = {}) {
  const date = new Date(time);
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return date.toLocaleString('en-GB', { ...MINUTE, year, ...more });
}

/** @param {number} r */
export const rIs = (r) => `r${SPACE}=${SPACE}${r}`;

/** @param {number} spreadingFactor */
export const sfName = (spreadingFactor) => (spreadingFactor ? `SF${spreadingFactor}` : 'Unknown SF');

/** @param {{ site: string, spreadingFactor: number }} cell */
export const cellName = (cell) => `${cell.site} · ${sfName(cell.spreadingFactor)}`;

/**
 * Turns one of the API's causes into a sentence.
 * @param {string} text
 */
export const sentence = (text) =>
  text.replace(/^(?!r\b|loratwin)./, (first) => first.toUpperCase()).replace(/\.?$/, '.');

/** @type {Record<Limit, string>} */
export const LIMITS = {
  delay: 'the delay limit',
  memory: 'the sensors’ memory',
  'duty-cycle': 'the duty cycle',
  'payload-size': 'the largest legal payload',
  'dwell-time': 'the dwell time',
};
