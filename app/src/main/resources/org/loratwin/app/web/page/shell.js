// What surrounds every view: the navigation, and word of anything that makes the figures doubtful.
import { count, moment, sentence } from './format.js';
import { html, nothing } from './lit.js';
import { icon } from './parts/icon.js';
import { link } from './route.js';
import { toggleTheme } from './theme.js';

/** @import { Status } from 'api' */
/** @import { IconName } from './parts/icon.js' */
/** @typedef {{ lost: boolean, lastMs: number }} Connection */

/** Fewer records wait between two commits of a busy service. */
const NOTABLE_LAG = 20_000;

const SECTIONS = [
  { label: 'Overview', view: '', beneath: ['rejects', 'warnings'] },
  { label: 'Loss', view: 'loss', beneath: [] },
  { label: 'Gateways', view: 'gateways', beneath: ['gateway'] },
  { label: 'Devices', view: 'devices', beneath: ['device'] },
  { label: 'Cells', view: 'cells', beneath: ['cell'] },
  { label: 'Decisions', view: 'decisions', beneath: ['decision'] },
  { label: 'What if', view: 'what-if', beneath: [] },
];

/**
 * @param {string} label
 * @param {string} view
 * @param {boolean} current
 */
const tab = (label, view, current) =>
  html`<a href=${link(view)} aria-current=${current ? 'page' : nothing}>${label}</a>`;

/**
 * @param {string} tone
 * @param {IconName} symbol
 * @param {string} lead
 * @param {string} text
 */
const banner = (tone, symbol, lead, text) =>
  html`<p class="banner ${tone}">${icon(symbol)}<span><strong>${lead}</strong> ${text}</span></p>`;

/**
 * @param {Status | null} status
 * @param {Connection} connection
 */
function troubles(status, connection) {
  if (connection.lost) {
    const since = connection.lastMs
      ? `The last answer came on ${moment(connection.lastMs, { second: '2-digit' })}. `
      : '';
    return banner('bad', 'cross', 'The connection is lost.', `${since}Trying again.`);
  }
  return [
    status && !status.ready ? banner('bad', 'alert', 'Not counting.', sentence(status.problem ?? 'starting')) : nothing,
    status?.sources
      .filter((source) => !source.up)
      .map((source) =>
        banner('bad', 'alert', `The source ${source.name} is down.`, sentence(source.reason ?? 'no reason is known')),
      ),
    status?.sources.flatMap((source) =>
      source.warnings.map((warning) => banner('warn', 'alert', 'Frames can be missed.', warning.message)),
    ),
    status?.sinks
      .filter((sink) => !sink.up)
      .map((sink) =>
        banner(
          'warn',
          'alert',
          `The sink ${sink.name} is down.`,
          `${sentence(sink.reason ?? 'no reason is known')} It is ${count(sink.lag, 'record')} behind.`,
        ),
      ),
  ];
}

/**
 * @param {string} view
 * @param {Status | null} status
 * @param {Connection} connection
 * @param {unknown} content
 */
export function shell(view, status, connection, content) {
  const current = SECTIONS.find((section) => [section.view, ...section.beneath].includes(view));
  const lag = status?.lag ?? 0;
  const backlog = banner('warn', 'clock', 'Catching up.', `${count(lag, 'record')} wait to be counted.`);
  return html`
    <button class="skip" @click=${() => document.querySelector('main')?.focus()}>Skip to the content</button>
    <header class="bar">
      <a class="brand" href=${link('')}><img src="icon.svg" alt="" width="26" height="26">loratwin</a>
      <nav aria-label="Views">
        ${SECTIONS.map((section) => tab(section.label, section.view, section === current))}
      </nav>
      <span class="pulse ${connection.lost ? 'bad' : 'good'}">
        ${icon(connection.lost ? 'cross' : 'dot')}${connection.lost ? 'Offline' : 'Live'}
      </span>
      <button class="quiet" aria-label="Switch between light and dark" @click=${toggleTheme}>${icon('theme')}</button>
    </header>
    <main tabindex="-1" class=${connection.lost ? 'stale' : ''}>
      <div class="banners" role="alert">${troubles(status, connection)}</div>
      <div class="banners">
        ${lag > NOTABLE_LAG ? backlog : nothing}
        ${status?.notice ? banner('info', 'info', '', status.notice) : nothing}
      </div>
      ${content}
    </main>
    <footer>
      <span>
        MLR is the share of measurements that the regular frames did not bring; r is how many earlier ones each frame repeats. Intervals are 90&nbsp;%.
      </span>
      <a href="api/openapi.json">API</a>
      <a href="metrics">Metrics</a>
    </footer>`;
}
