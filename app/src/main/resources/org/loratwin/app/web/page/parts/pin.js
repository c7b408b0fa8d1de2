// The form that pins and releases the r of a cell or a device.
import { ApiError, pin, setToken } from '../api.js';
import { LIMITS, percent, rIs, sentence } from '../format.js';
import { html, keyed, nothing } from '../lit.js';
import { cellParams, link, refresh } from '../route.js';
import { badge } from './badge.js';
import { card } from './blocks.js';
import { tokenField } from './token.js';

/** @import { CellDetail, DeviceDetail } from 'api' */
/**
 * @typedef {{
 *   route: 'pin' | 'device-pin', values: import('../route.js').Values, redundancy: number, pinned: boolean,
 *   rMax: number, outcomes: { mlr: number }[], limit: string
 * }} Subject
 */

/** The latest wish, and what became of it. */
let wish = { key: '', redundancy: /** @type {number | null} */ (null), refusal: '', needsToken: false };

/** @param {Subject} subject */
const keyOf = ({ route, values }) => link(route, values);

/**
 * @param {Subject} subject
 * @param {SubmitEvent & { target: HTMLFormElement }} event
 */
async function submit(subject, event) {
  event.preventDefault();
  const form = new FormData(event.target, event.submitter);
  if (form.get('token')) setToken(String(form.get('token')));
  const redundancy = form.has('release') ? null : Number(form.get('redundancy'));
  try {
    await pin(subject.route, subject.values, redundancy);
    wish = { key: keyOf(subject), redundancy, refusal: '', needsToken: false };
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const needsToken = error.status === 401;
    wish = {
      key: keyOf(subject),
      redundancy,
      needsToken,
      refusal: needsToken ? 'this needs the change token' : error.message,
    };
  }
  refresh();
}

/** @param {Subject} subject */
function progress(subject) {
  if (wish.key !== keyOf(subject)) return nothing;
  if (wish.refusal) return html`<span class="error">${sentence(wish.refusal)}</span>`;
  const granted = wish.redundancy === (subject.pinned ? subject.redundancy : null);
  if (granted) wish = { ...wish, key: '' };
  return granted ? nothing : 'Sent. Waiting for the controller.';
}

/** @param {Subject} subject */
function pinForm(subject) {
  const { rMax, outcomes, limit } = subject;
  /** @param {number} r */
  const option = (r) => {
    const outcome = outcomes[r];
    const outlook = outcome ? `: ${percent(outcome.mlr)}` : '';
    return html`<option value=${r} ?selected=${r === subject.redundancy}>${rIs(r)}${outlook}</option>`;
  };
  const form = html`
    <form class="controls" @submit=${(/** @type {Parameters<typeof submit>[1]} */ event) => submit(subject, event)}>
      <label class="grow">Repeats and predicted MLR
        <select name="redundancy">${Array.from({ length: rMax + 1 }, (_, r) => option(r))}</select>
      </label>
      ${wish.needsToken && wish.key === keyOf(subject) ? tokenField('Change token') : nothing}
      <button class="primary" name="pin">Pin</button>
      <button name="release" ?disabled=${!subject.pinned}>Release</button>
    </form>`;
  return card(
    {
      title: 'Pin r',
      note: `A pin holds until it is released, and sends downlinks if acting is on.
        Above ${rIs(rMax)}, ${limit} is exceeded.`,
      aside: subject.pinned
        ? badge('warn', 'pin', `Pinned at ${rIs(subject.redundancy)}`)
        : badge('plain', 'change', 'Automatic'),
    },
    html`${keyed(keyOf(subject), form)}<p class="note" role="status">${progress(subject)}</p>`,
  );
}

/** @param {CellDetail} detail */
export const pinCard = ({ cell, rMax, bindingLimit, twin }) =>
  pinForm({
    route: 'pin',
    values: cellParams(cell),
    redundancy: cell.redundancy,
    pinned: cell.pinned,
    rMax,
    outcomes: twin?.outcomes ?? [],
    limit: LIMITS[bindingLimit],
  });

/** @param {DeviceDetail} detail */
export const devicePinCard = ({ device, control: { redundancy, setBy, rMax }, forecast }) =>
  rMax === null
    ? nothing
    : pinForm({
        route: 'device-pin',
        values: { id: device.id },
        redundancy,
        pinned: setBy === 'device-pin',
        rMax,
        outcomes: forecast,
        limit: 'one of its own limits',
      });
