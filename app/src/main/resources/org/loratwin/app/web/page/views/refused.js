// What stands in for a view that cannot be shown.
import { hasToken, setToken } from '../api.js';
import { sentence } from '../format.js';
import { html, nothing } from '../lit.js';
import { empty, heading } from '../parts/blocks.js';
import { tokenField } from '../parts/token.js';
import { link, refresh } from '../route.js';

/** @param {string} cause */
export const refusedView = (cause) => ({
  title: 'Cannot be shown',
  content: html`
    ${heading({ title: 'This cannot be shown', note: sentence(cause) })}
    <p><a class="button" href=${link('')}>To the overview</a></p>`,
});

export const waitingView = () => ({ title: 'No answer', content: empty('This view appears once loratwin answers.') });

/** @param {SubmitEvent & { target: HTMLFormElement }} event */
function signIn(event) {
  event.preventDefault();
  setToken(String(new FormData(event.target).get('token')));
  refresh();
}

export const signInView = () => ({
  title: 'Token needed',
  content: html`
    <div class="narrow stack">
      ${heading({
        title: 'A token is needed',
        note: 'Enter the read token, or the change token to pin as well. It is kept until this tab is closed.',
      })}
      <form class="card controls" @submit=${signIn}>${tokenField('Token')}<button class="primary">Open</button></form>
      <p class="error" role="alert">${hasToken() ? 'That token was refused.' : nothing}</p>
    </div>`,
});
