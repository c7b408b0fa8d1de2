// The overview's headline.
import { cellName, count, percent, sentence, whole } from '../format.js';
import { html } from '../lit.js';
import { cellState } from '../parts/badge.js';
import { mainCause } from '../parts/causes.js';
import { action } from '../parts/diagnosis.js';
import { icon } from '../parts/icon.js';
import { cellParams, link } from '../route.js';

/** @import { Cell, Overview, Status } from 'api' */
/** @import { IconName } from '../parts/icon.js' */

const CAUSE_PHRASES = {
  collisions: 'Collisions take the most frames.',
  fading: 'Fading takes the most frames.',
  unexplained: 'Its own devices do not explain the lost frames.',
};

/**
 * @param {Overview} overview
 * @param {Status} status
 * @param {Cell} worst
 * @returns {[tone: string, symbol: IconName, title: string]}
 */
function headline({ cells, silentDevices }, status, worst) {
  const state = cellState(worst);
  const alike = cells.filter((cell) => cellState(cell) === state).length;
  const where = cells.length === 1 ? '' : ` in ${whole(alike)} of ${count(cells.length, 'cell')}`;
  if (state === 'in-breach') return ['bad', 'alert', `Too much data is being lost${where}`];
  if (state === 'silent') return ['bad', 'silent', `Nothing is being heard${where}`];
  if (!status.ready || status.sources.some((source) => !source.up))
    return ['bad', 'alert', 'Uplinks may be going uncounted'];
  if (state === 'changing') return ['info', 'change', `A new r is settling${where}`];
  if (state !== 'healthy') return ['plain', 'clock', 'Too little data to judge yet'];
  if (silentDevices > 0)
    return ['warn', 'silent', `Data is getting through, but ${count(silentDevices, 'device')} fell silent`];
  return ['good', 'check', `Data is getting through${alike === cells.length ? '' : where}`];
}

/** @param {Cell} cell */
function account(cell) {
  const name = html`<a href=${link('cell', cellParams(cell))}>${cellName(cell)}</a>`;
  const doing = sentence(action(cell));
  if (cellState(cell) === 'silent')
    return html`${name} has ${count(cell.silentDevices, 'device')}, and none is sending. ${doing}`;
  if (!cell.mlr) return html`${name} has no recent count yet. ${doing}`;
  const cause = cell.mlr.value > cell.target ? mainCause(cell.causes) : null;
  return html`${name} loses <strong>${percent(cell.mlr.value)}</strong> of its measurements, against a target of
    ${percent(cell.target)}. ${cause && CAUSE_PHRASES[cause.key]} ${doing}`;
}

/**
 * @param {Overview} overview
 * @param {Status} status
 * @param {Cell} worst
 */
export function verdict(overview, status, worst) {
  const [tone, symbol, title] = headline(overview, status, worst);
  const content = html`
    <div class="verdict ${tone}">
      ${icon(symbol)}
      <div><h1>${title}</h1><p class="lead">${account(worst)}</p></div>
    </div>`;
  return { title, content };
}
