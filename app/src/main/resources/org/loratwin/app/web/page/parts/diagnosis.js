// A cell's state in words: how bad it is, and what is being done.
import { count, percent, rIs, whole } from '../format.js';
import { cellState } from './badge.js';

/** @import { Cell, SiteActivity } from 'api' */

const URGENCY = [
  'in-breach',
  'silent',
  'above-target',
  'changing',
  'partly-silent',
  'healthy',
  'too-little-data',
  'empty',
];

/**
 * Returns a cell's MLR as a multiple of its target.
 * @param {Cell} cell
 */
export const excess = (cell) => (cell.mlr?.value ?? 0) / cell.target;

/** @param {Cell[]} cells */
export const worstFirst = (cells) =>
  [...cells].sort((a, b) => URGENCY.indexOf(cellState(a)) - URGENCY.indexOf(cellState(b)) || excess(b) - excess(a));

/**
 * Returns what is being done about a cell.
 * @param {Cell} cell
 * @param {SiteActivity | undefined} site
 */
export function action(cell, site) {
  const { rollOut, redundancy } = cell;
  if (cell.devices === 0)
    return cell.silentDevices > 0 ? 'Check the gateway and the source' : 'Its devices have moved on';
  const held = site?.noDownlinks ? `; no downlink is sent, as ${site.noDownlinks}` : '';
  if (site?.scope === 'device' && !cell.pinned) return `Each device ${held ? 'is advised' : 'gets'} its own r${held}`;
  if (rollOut && rollOut.pending > 0 && !held) {
    return `Setting ${rIs(redundancy)}: ${whole(rollOut.confirmed)} of ${whole(rollOut.devices)} confirmed`;
  }
  if (rollOut && rollOut.givenUp > 0) return `${count(rollOut.givenUp, 'device')} did not take ${rIs(redundancy)}`;
  if (cell.pinned) return `Pinned at ${rIs(redundancy)}${redundancy === cell.redundancyInUse ? '' : held}`;
  if (redundancy !== cell.redundancyInUse) {
    const advice = `${rIs(redundancy)} is advised${cell.targetMet === false ? ', but misses the target' : ''}`;
    return advice + (held || '; its devices’ own limits or payloads rule it out');
  }
  if (cell.recentFrames < cell.framesNeeded) {
    return `Gathering evidence: ${percent(Math.floor((100 * cell.recentFrames) / cell.framesNeeded) / 100)}`;
  }
  if (cell.targetMet === false) return 'No legal r meets the target';
  if (cell.outageShare > cell.target) return 'Outages lose the most, and no r can mend those';
  return cell.state === 'in-breach' ? 'A decision is due' : 'No change of r is needed';
}
