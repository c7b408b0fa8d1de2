// Every cause, and the picture of loss for every device.
import { get } from '../api.js';
import { lossPicture } from '../charts/picture.js';
import { count, moment, percent, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { card, empty, heading } from '../parts/blocks.js';
import { causeList } from '../parts/causes.js';
import { pager } from '../parts/pager.js';
import { link, pick } from '../route.js';

/** @import { LossByTime, NetworkCauses } from 'api' */

const ROWS = 45;
const USUAL_SENSORS = 12;
const MOST_SENSORS = 1000;

/**
 * @param {NetworkCauses} causes
 * @param {number} most
 */
export function causeCard(causes, most) {
  const { period, lostFrames, sentFrames, overdueFrames } = causes;
  const missing = lostFrames + overdueFrames;
  const note =
    period && missing > 0
      ? `Since ${moment(period.from)}, ${whole(missing)} of ${count(sentFrames + overdueFrames, 'frame')} went missing
        (${percent(missing / (sentFrames + overdueFrames))}). A lost frame counts here even if its measurement came another way.`
      : '';
  return card({ title: 'Causes, largest first', note, flush: true }, causeList(causes, most));
}

/**
 * @param {LossByTime} loss
 * @param {{ aside?: unknown, below?: unknown }} more
 */
export function pictureCard(loss, { aside, below }) {
  if (loss.devices.length === 0) return nothing;
  const some =
    loss.devices.length < loss.total ? `${loss.devices.length} of ${count(loss.total, 'device')}, the` : 'The';
  const note = loss.total > 1 ? `${some} worst first. An outage is a column, and a bad link a row.` : '';
  return card({ title: 'Lost frames by device and time', note, aside }, [lossPicture(loss, loss.total > 1), below]);
}

/** @type {import('../route.js').View} */
export async function lossView(params) {
  const [loss, causes] = await Promise.all([
    get('loss', { ...pick(params, 'site', 'page'), size: ROWS }),
    get('causes', { devices: params.has('devices') ? MOST_SENSORS : USUAL_SENSORS }),
  ]);
  const head = heading({ title: 'Loss', note: 'Which devices lost frames, when, and why.' });
  if (causes.period && causes.sentFrames === 0)
    return {
      title: 'Loss',
      content: [head, empty(html`No frame has been heard yet. <a href=${link('')}>Connect a server.</a>`)],
    };
  const below = pager({ total: loss.total, page: Number(params.get('page') ?? 1), size: ROWS });
  const cards = [pictureCard(loss, { below }), causeCard(causes, Number.POSITIVE_INFINITY)];
  return { title: 'Loss', content: [head, params.has('devices') ? cards.reverse() : cards] };
}
