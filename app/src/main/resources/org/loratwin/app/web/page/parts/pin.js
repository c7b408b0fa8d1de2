// The form that pins and releases a cell's r.
import { ApiError, pin, setToken } from '../api.js';
import { LIMITS, percent, rIs, sentence } from '../format.js';
import { html, keyed, nothing } from '../lit.js';
import { cellParams, link, refresh } from '../route.js';
import { badge } from './badge.js';
import { card } from './blocks.js';
import { tokenField } from './token.js';

/** @import { Cell, CellDetail } from 'api' */

/** The latest wish, and what became of it. */
let wish = { cell: '', redundancy: /** @type {number | null} */ (null), refusal: '', needsToken: false };

/** @param {Cell} cell */
const keyOf = (cell) => link('cell', cellParams(cell));

/**
 * @param {Cell} cell
 * @param {SubmitEvent & { target: HTMLFormElement }} event
 */
async function submit(cell, event) {
  event.preventDefault();
  const form = new FormData(event.target, event.submitter);
  if (form.get('token')) setToken(String(form.get('token')));
  const redundancy = form.has('release') ? null : Number(form.get('redundancy'));
  try {
    await pin(cellParams(cell), redundancy);
    wish = { cell: keyOf(cell), redundancy, refusal: '', needsToken: false };
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const needsToken = error.status === 401;
    wish = {
      cell: keyOf(cell),
      redundancy,
      needsToken,
      refusal: needsToken ? 'this needs the change token' : error.message,
    };
  }
  refresh();
}

/** @param {Cell} cell */
function progress(cell) {
  if (wish.cell !== keyOf(cell)) return nothing;
  if (wish.refusal) return html`<span class="error">${sentence(wish.refusal)}</span>`;
  const granted = wish.redundancy === (cell.pinned ? cell.redundancy : null);
  if (granted) wish = { ...wish, cell: '' };
  return granted ? nothing : 'Sent. Waiting for the controller.';
}

/** @param {CellDetail} detail */
export function pinCard({ cell, rMax, bindingLimit, twin }) {
  /** @param {number} r */
  const option = (r) => {
    const outcome = twin?.outcomes[r];
    const outlook = outcome ? `: ${percent(outcome.mlr)}` : '';
    return html`<option value=${r} ?selected=${r === cell.redundancy}>${rIs(r)}${outlook}</option>`;
  };
  const form = html`
    <form class="controls" @submit=${(/** @type {Parameters<typeof submit>[1]} */ event) => submit(cell, event)}>
      <label class="grow">Repeats and predicted MLR
        <select name="redundancy">${Array.from({ length: rMax + 1 }, (_, r) => option(r))}</select>
      </label>
      ${wish.needsToken && wish.cell === keyOf(cell) ? tokenField('Change token') : nothing}
      <button class="primary" name="pin">Pin</button>
      <button name="release" ?disabled=${!cell.pinned}>Release</button>
    </form>`;
  return card(
    {
      title: 'Pin r',
      note: `A pin holds until it is released, and sends downlinks if acting is on.
        Above ${rIs(rMax)}, ${LIMITS[bindingLimit]} is exceeded.`,
      aside: cell.pinned
        ? badge('warn', 'pin', `Pinned at ${rIs(cell.redundancy)}`)
        : badge('plain', 'change', 'Automatic'),
    },
    html`${keyed(keyOf(cell), form)}<p class="note" role="status">${progress(cell)}</p>`,
  );
}
