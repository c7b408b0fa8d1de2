// The form that retires a device.
import { ApiError, retire, setToken } from '../api.js';
import { sentence } from '../format.js';
import { html, nothing } from '../lit.js';
import { link, refresh } from '../route.js';
import { card } from './blocks.js';
import { tokenField } from './token.js';

/** @import { Device } from 'api' */

/** The latest request that was refused. */
let refused = { id: '', reason: '', needsToken: false };

/**
 * @param {Device} device
 * @param {SubmitEvent & { target: HTMLFormElement }} event
 */
async function submit({ id }, event) {
  event.preventDefault();
  const token = new FormData(event.target).get('token');
  if (token) setToken(String(token));
  try {
    await retire(id);
    refused = { id: '', reason: '', needsToken: false };
    location.assign(link('devices'));
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const needsToken = error.status === 401;
    refused = { id, needsToken, reason: needsToken ? 'this needs the change token' : error.message };
    refresh();
  }
}

/** @param {Device} device */
export function retireCard(device) {
  const own = refused.id === device.id;
  return card(
    {
      title: 'Retire',
      note: 'It leaves the lists, the alerts and the twin. The totals keep what it sent, and it returns if it is heard again.',
    },
    html`
      <form class="controls" @submit=${(/** @type {Parameters<typeof submit>[1]} */ event) => submit(device, event)}>
        ${own && refused.needsToken ? tokenField('Change token') : nothing}
        <button name="retire">Retire this device</button>
      </form>
      <p class="note" role="status">${own ? html`<span class="error">${sentence(refused.reason)}</span>` : nothing}</p>`,
  );
}
