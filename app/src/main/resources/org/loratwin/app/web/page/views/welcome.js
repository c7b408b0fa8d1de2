// What to do while no uplink has come.
import { html } from '../lit.js';
import { card, facts, heading } from '../parts/blocks.js';

/** @param {string} server */
const webhook = (server) => html`<code>${new URL(`ingest/${server}`, location.href).href}</code>`;

/**
 * Where a source is connected already, advice on how to connect one would mislead.
 * @param {import('api').Status} status
 */
export function welcome({ sources }) {
  if (sources.length === 0) return howToConnect();
  const note = sources.some((source) => source.up)
    ? 'A source is connected, and this page fills by itself as soon as a device sends. If one has, check the source’s topics and the account’s rights.'
    : 'No source is connected. Mend what the message above names, and this page fills by itself.';
  const states = facts(sources.map((source) => [source.name, source.up ? 'Connected' : 'Down']));
  return html`${heading({ title: 'Waiting for the first uplink', note })}${card({ title: 'Sources' }, states)}`;
}

const howToConnect = () => html`
  ${heading({ title: 'Waiting for the first uplink', note: 'Connect a network server, and this page fills by itself.' })}
  <div class="columns">
    ${card(
      { title: 'ChirpStack', note: 'In your application, add an HTTP integration.' },
      facts([
        ['Encoding', 'JSON or Protobuf'],
        ['Endpoint', webhook('chirpstack')],
      ]),
    )}
    ${card(
      { title: 'The Things Stack', note: 'Add a custom webhook, with uplink messages enabled.' },
      facts([
        ['Format', 'JSON'],
        ['Base URL', webhook('tts')],
      ]),
    )}
  </div>
  <div class="columns">
    ${card(
      { title: 'Helium', note: 'Add an HTTP integration.' },
      facts([
        ['Method', 'POST'],
        ['Endpoint', webhook('helium')],
      ]),
    )}
    ${card(
      { title: 'MQTT or Kafka', note: 'Name the broker under sources in a configuration file. Downlinks need MQTT.' },
      facts([
        ['Start', html`<code>loratwin serve --config FILE</code>`],
        ['Examples', html`<code>examples/chirpstack.yaml</code>, <code>examples/things-stack.yaml</code>`],
      ]),
    )}
  </div>
  <p class="note">
    A server on another machine cannot reach loopback: start with <code>--host 0.0.0.0</code>, set
    <code>LORATWIN_INGEST_TOKEN</code> and <code>LORATWIN_READ_TOKEN</code>, and have the server send the first as
    <code>Authorization: Bearer TOKEN</code>. To look around first, run <code>loratwin demo</code>.
  </p>`;
