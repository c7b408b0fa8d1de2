// Why frames were lost: each cause with its sensors and a remedy.
import { count, moment, percent, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { link } from '../route.js';
import { badge } from './badge.js';
import { bar } from './bar.js';
import { empty } from './blocks.js';

/** @import { Cause, NetworkCauses, OwnShare } from 'api' */

const KINDS = new Map([
  ['outage', 'Outage'],
  ['gateway', 'Gateway outage'],
  ['channel', 'Bad channel'],
  ['shared', 'Shared loss'],
  ['link', 'Bad link'],
  ['collisions', 'Collisions'],
  ['payload', 'Payload too long'],
]);

/** @param {Cause | OwnShare} cause */
function title({ kind, subject }) {
  const name = KINDS.get(kind) ?? kind;
  return kind === 'gateway'
    ? html`<a class="title" href=${link('gateway', { id: subject })}>${name}</a>`
    : html`<span class="title">${name}</span>`;
}

/**
 * @param {Cause} cause
 * @param {boolean} linked whether the rest of its devices are a link away
 */
function sensors({ devices, deviceCount }, linked) {
  const more = `and ${whole(deviceCount - devices.length)} more`;
  const rest = linked ? html`<a href=${link('loss', { devices: 'all' })}>${more}</a>` : more;
  return html`
    <ul class="chips" aria-label="The devices that lost most by it">
      ${devices.map(
        ({ id, name, lostFrames }) => html`
          <li><a class="chip" href=${link('device', { id })} title=${count(lostFrames, 'frame')}>${name}</a></li>`,
      )}
      ${deviceCount > devices.length ? html`<li class="note">${rest}</li>` : nothing}
    </ul>`;
}

/**
 * @param {NetworkCauses} network
 * @param {number} most
 */
export function causeList({ period, causes, otherFrames, sentFrames, overdueFrames, unknowable }, most) {
  if (!period) return empty('They are being worked out.');
  const all = causes.reduce((frames, cause) => frames + cause.lostFrames, otherFrames);
  if (sentFrames === 0) return empty('The stored counts have no history. Causes begin with the next frames.');
  if (all === 0) return empty(`No frame has been lost since ${moment(period.from)}.`);
  const smaller = causes.slice(most);
  /**
   * @param {unknown} text
   * @param {number} frames
   */
  const rest = (text, frames) =>
    frames > 0
      ? html`<li class="row"><span>${text}</span><b class="end">${percent(frames / (sentFrames + overdueFrames))}</b></li>`
      : nothing;
  return html`
    <ol class="list findings">
      ${causes.slice(0, most).map(
        (cause) => html`
          <li>
            <div class="row">
              ${title(cause)}${cause.ongoing ? badge('bad', 'alert', 'Ongoing') : nothing}
              <span class="note end">${count(cause.lostFrames, 'frame')}${cause.overdueFrames > 0 ? ' lost or overdue' : ''}</span>
              <b>${percent(cause.lostShare)}</b>
            </div>
            ${bar(cause.lostFrames / all)}
            <p>${cause.finding}</p>
            ${sensors(cause, cause.devices.length < 100)}
            <p class="note"><strong>What to do:</strong> ${cause.remedy}</p>
          </li>`,
      )}
      ${rest(
        html`<a href=${link('loss')}>${count(smaller.length, 'smaller cause')}</a>`,
        smaller.reduce((frames, cause) => frames + cause.lostFrames, 0),
      )}
      ${rest(causes.length > 0 ? 'Scattered losses with no clear cause' : 'No cause stands out from chance', otherFrames)}
      ${unknowable.length > 0 ? html`<li class="note">${unknowable.join(' ')}</li>` : nothing}
    </ol>`;
}

/**
 * @param {OwnShare[]} causes
 * @param {number} missing the device's lost and overdue frames in the same time
 */
export function ownCauseList(causes, missing) {
  const other = missing - causes.reduce((frames, cause) => frames + cause.lostFrames, 0);
  if (causes.length === 0 && missing === 0) return empty('It has lost no frame in this time.');
  return html`
    <ol class="list findings">
      ${causes.map(
        (cause) => html`
          <li>
            <div class="row">${title(cause)}<b class="end">${count(cause.lostFrames, 'frame')}</b></div>
            <p>${cause.finding}</p>
            <p class="note"><strong>What to do:</strong> ${cause.remedy}</p>
          </li>`,
      )}
      ${other > 0 ? html`<li class="row"><span>No clear cause</span><b class="end">${count(other, 'frame')}</b></li>` : nothing}
    </ol>`;
}
