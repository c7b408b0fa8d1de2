// What to do while no uplink has come.
import { html } from '../lit.js';
import { card, facts, heading } from '../parts/blocks.js';

/** @param {string} server */
const webhook = (server) => html`<code>${new URL(`ingest/${server}`, location.href).href}</code>`;

export const welcome = () => html`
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
