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
        ['Examples', html`<code>examples/</code>`],
      ]),
    )}
  </div>
  <p class="note">
    A server on another machine cannot reach loopback: listen on another address, set an ingest token, and have the server
    send it as <code>Authorization: Bearer TOKEN</code>. To look around first, run <code>loratwin demo</code>.
  </p>`;
