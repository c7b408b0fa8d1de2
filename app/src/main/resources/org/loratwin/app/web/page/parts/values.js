// The card with a device's decoded values. Reading them is costly, so they are fetched seldom and beside the view.
import { ApiError, download, get } from '../api.js';
import { valueChart } from '../charts/values.js';
import { count, sentence, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { amend, refresh } from '../route.js';
import { card, empty } from './blocks.js';

/** @import { Device, MeasurementSeries } from 'api' */

const KEEP_MS = 15_000;

/** @type {{ id: string, atMs: number, series?: MeasurementSeries, refusal?: string }} */
let latest = { id: '', atMs: 0 };

/** @param {unknown} error */
const reason = (error) => (error instanceof ApiError ? error.message : String(error));

/** @param {string} id */
function load(id) {
  if (latest.id !== id) latest = { id, atMs: 0 };
  const asked = latest;
  if (Date.now() - asked.atMs < KEEP_MS) return asked;
  asked.atMs = Number.POSITIVE_INFINITY;
  get('measurements', { device: id })
    .then(
      (series) => Object.assign(asked, { series, refusal: '' }),
      (error) => Object.assign(asked, { refusal: reason(error) }),
    )
    .finally(() => {
      asked.atMs = Date.now();
      refresh();
    });
  return asked;
}

/** @param {string} id */
async function save(id) {
  try {
    await download('measurements.csv', { device: id }, `${id}.csv`);
  } catch (error) {
    latest.refusal = reason(error);
    refresh();
  }
}

/**
 * @param {MeasurementSeries} series
 * @param {string | null} chosen
 */
function body(series, chosen) {
  const field = series.fields.find(({ name }) => name === chosen) ?? series.fields[0];
  if (series.measurements.length === 0) return empty('No measurement of it is stored.');
  if (!field) return empty('Its payload layout names no fields. Add them to the configuration to see its values here.');
  const picker = html`
    <div class="controls">
      <label>Field
        <select name="field" @change=${(/** @type {{ target: HTMLSelectElement }} */ { target }) => amend({ field: target.value })}>
          ${series.fields.map(({ name }) => html`<option value=${name} .selected=${name === field.name}>${name}</option>`)}
        </select>
      </label>
    </div>`;
  return html`${series.fields.length > 1 ? picker : nothing}${valueChart(series, field)}`;
}

/**
 * @param {Device} device
 * @param {URLSearchParams} params
 */
export function valueCard({ id }, params) {
  const { series, refusal } = load(id);
  const missing = series?.gaps.reduce((sum, gap) => sum + gap.missing, 0) ?? 0;
  const between = missing > 0 ? `, with ${whole(missing)} missing between them` : '';
  return card(
    {
      title: 'Values',
      note: series?.measurements.length
        ? `The latest ${count(series.measurements.length, 'measurement')}${between}.`
        : '',
      aside: html`<button name="download" @click=${() => save(id)}>Download CSV</button>`,
    },
    html`
      ${refusal ? html`<p class="error" role="status">${sentence(refusal)}</p>` : nothing}
      ${series ? body(series, params.get('field')) : refusal ? nothing : empty('Reading them…')}`,
  );
}
