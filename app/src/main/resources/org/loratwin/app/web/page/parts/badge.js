// States, each as a shape, a word and a colour.
import { rIs } from '../format.js';
import { html } from '../lit.js';
import { icon } from './icon.js';

/** @import { Cell, Device, Setting } from 'api' */
/** @import { IconName } from './icon.js' */

/**
 * @param {'good' | 'bad' | 'warn' | 'info' | 'plain'} tone
 * @param {IconName} symbol
 * @param {string} text
 */
export const badge = (tone, symbol, text) => html`<span class="badge ${tone}">${icon(symbol)}${text}</span>`;

/**
 * A cell that hears nothing keeps its last state, which must not pass for today's. And the controller's
 * "healthy" leaves outages aside and goes by the threshold, so it is not enough for that word.
 * @param {Cell} cell
 */
export function cellState(cell) {
  if (cell.devices === 0) return cell.silentDevices > 0 ? 'silent' : 'empty';
  if (cell.state !== 'healthy' || cell.withinTarget) return cell.state;
  return (cell.mlr?.value ?? 0) + cell.outageShare > cell.target ? 'above-target' : 'partly-silent';
}

const CELL_STATES = {
  healthy: badge('good', 'check', 'Healthy'),
  'in-breach': badge('bad', 'alert', 'In breach'),
  'above-target': badge('warn', 'alert', 'Above target'),
  'partly-silent': badge('warn', 'silent', 'Partly silent'),
  changing: badge('info', 'change', 'Changing'),
  'too-little-data': badge('plain', 'clock', 'Too little data'),
  silent: badge('warn', 'silent', 'Silent'),
  empty: badge('plain', 'info', 'No devices'),
};

/** @param {Cell} cell */
export const cellBadge = (cell) => CELL_STATES[cellState(cell)];

/** @param {Device} device */
export function deviceBadge(device) {
  if (device.silent) return CELL_STATES.silent;
  return device.live ? badge('plain', 'dot', 'Sending') : badge('plain', 'clock', 'Recorded');
}

/** @param {Setting} setting */
export function settingBadge({ phase, redundancy }) {
  if (phase === 'confirmed') return badge('good', 'check', `${rIs(redundancy)} confirmed`);
  return phase === 'pending'
    ? badge('info', 'change', `${rIs(redundancy)} pending`)
    : badge('bad', 'cross', `${rIs(redundancy)} given up`);
}

/** @param {boolean} met */
export const targetBadge = (met) =>
  met ? badge('good', 'check', 'Meets the target') : badge('bad', 'alert', 'Misses the target');

/** @param {import('api').Gateway} gateway */
export const gatewayBadge = ({ silent }) =>
  silent ? badge('bad', 'silent', 'Silent') : badge('plain', 'dot', 'Hearing');
