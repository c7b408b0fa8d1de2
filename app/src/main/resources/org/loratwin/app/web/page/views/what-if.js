// The twin's answer to a change, which nothing acts on.
import { ApiError, get } from '../api.js';
import { outcomeCards } from '../charts/outcomes.js';
import { amount, interval, LIMITS, megahertz, percent, rIs, sentence } from '../format.js';
import { html, keyed, nothing } from '../lit.js';
import { targetBadge } from '../parts/badge.js';
import { empty, heading, tiles } from '../parts/blocks.js';
import { cellPicker, namedCell } from '../parts/cell-picker.js';
import { worstFirst } from '../parts/diagnosis.js';
import { icon } from '../parts/icon.js';
import { remedyCard } from '../parts/twin.js';
import { cellParams, currentRoute, link, linkHere, pick, queryString, refresh } from '../route.js';

/** @import { Cell, CellDetail, Gateway, WhatIf } from 'api' */
/** @import { Values } from '../route.js' */

const CHANGES = ['jitter', 'sensors', 'period', 'channels', 'withoutGateway', 'withoutChannel'];

const SIMULATING = html`
  <p class="empty" role="status"><progress aria-label="Simulating"></progress>The twin is simulating the cell.</p>`;

/** @type {{ question: string, answer?: WhatIf, refusal?: string }} */
let latest = { question: '' };
let queue = Promise.resolve();

/**
 * Asks each question once, though the view is drawn every few seconds, and after the one before it.
 * @param {Values} values
 */
function ask(values) {
  if (latest.question === queryString(values)) return latest;
  /** @type {typeof latest} */
  const asked = { question: queryString(values) };
  latest = asked;
  queue = queue.then(async () => {
    if (asked !== latest) return;
    try {
      asked.answer = await get('what-if', values);
    } catch (error) {
      asked.refusal = error instanceof ApiError ? error.message : String(error);
    }
    refresh();
  });
  return asked;
}

/**
 * @param {Cell} cell
 * @param {SubmitEvent & { target: HTMLFormElement }} event
 */
function submit(cell, event) {
  event.preventDefault();
  const form = new FormData(event.target);
  const to = link('what-if', {
    ...cellParams(cell),
    ...Object.fromEntries(['r', ...CHANGES].map((key) => [key, String(form.get(key) ?? '')])),
  });
  if (to === location.hash || latest.refusal) latest = { question: '' };
  if (to === location.hash) refresh();
  location.hash = to;
}

/**
 * Returns the choices of a gateway and a channel to do without.
 * @param {Gateway[]} gateways
 * @param {URLSearchParams} params
 */
function removals(gateways, params) {
  const frequencies = [...new Set(gateways.flatMap(({ channels }) => channels.map((one) => one.frequencyHz)))].sort(
    (a, b) => a - b,
  );
  return [
    { name: 'withoutGateway', label: 'Without gateway', options: gateways.map(({ id }) => [id, id]) },
    {
      name: 'withoutChannel',
      label: 'Without channel',
      options: frequencies.map((hz) => [String(hz / 1e6), megahertz(hz)]),
    },
  ]
    .filter(({ options }) => options.length > 1)
    .map(
      ({ name, label, options }) => html`
        <label class="short">${label}
          <select name=${name}>
            <option value="">None</option>
            ${options.map(([value, text]) => html`<option value=${value} ?selected=${value === params.get(name)}>${text}</option>`)}
          </select>
        </label>`,
    );
}

/**
 * @param {CellDetail} detail
 * @param {Cell[]} cells
 * @param {Gateway[]} gateways
 * @param {URLSearchParams} params
 */
function form({ cell, twin, periodSeconds }, cells, gateways, params) {
  const chosen = namedCell(cells, params);
  const jitter = twin?.radio.jitterSeconds;
  const fields = [
    { name: 'r', label: 'Repeats, r', today: cell.redundancyInUse, min: 0, step: '1' },
    { name: 'jitter', label: 'Jitter in s', today: jitter == null ? 'as now' : amount(jitter), min: 0, step: 'any' },
    { name: 'sensors', label: 'Sensors', today: cell.devices, min: 1, step: '1' },
    { name: 'period', label: 'Period in s', today: Math.round(periodSeconds), min: 1, step: 'any' },
    { name: 'channels', label: 'Channels', today: 'as now', min: 1, step: '1' },
  ].map(
    ({ name, label, today, min, step }) => html`
      <label class="short">${label}
        <input name=${name} type="number" min=${min} step=${step} placeholder=${today} .value=${params.get(name) ?? ''}>
      </label>`,
  );
  return html`
    <form class="card controls" @submit=${(/** @type {Parameters<typeof submit>[1]} */ event) => submit(cell, event)}>
      ${cellPicker({ cells, chosen, orAll: false }, (values) => location.assign(link('what-if', values)))}
      ${keyed(queryString(cellParams(cell)), [
        fields,
        removals(
          gateways.filter(({ sites }) => sites.includes(cell.site)),
          params,
        ),
      ])}
      <button class="primary">Ask the twin</button>
    </form>`;
}

/** @param {string} cause */
const refused = (cause) => html`<p class="banner bad" role="alert">${icon('alert')}<span>${sentence(cause)}</span></p>`;

/**
 * @param {WhatIf} answer
 * @param {number} r
 * @param {Cell} cell
 */
function result(answer, r, cell) {
  const rToday = cell.redundancyInUse;
  const { outcomes, unchanged, target, recommended, rMax } = answer;
  const outcome = outcomes[r];
  if (!outcome) return refused(`r must be a whole number from 0 to ${outcomes.length - 1}`);
  const today = unchanged[rToday];
  const changed = answer.change !== 'no change';
  const premise = changed ? `${answer.change} and ${rIs(r)}` : rIs(r);
  const best = answer.targetMet ? 'meets the target, outages aside' : `no r up to ${rMax} meets the target`;
  const limit = LIMITS[answer.bindingLimit];
  const caveats = [
    outcome.feasible ? '' : `This r does not fit: ${limit} forbids it.`,
    answer.calibrated ? '' : 'There is too little data to calibrate on, so the paper’s model answers.',
    cell.outageShare > 0 ? `Outages, which lost ${percent(cell.outageShare)} of its frames lately, come on top.` : '',
    changed || recommended === cell.redundancy || cell.redundancy === rToday
      ? ''
      : `The cell’s last decision was for ${rIs(cell.redundancy)}. This answer rests on later frames, and a decision waits for enough of them.`,
  ]
    .join(' ')
    .trim();
  return html`
    <div class="row" role="status">
      <h2 class="answer">With ${premise}, the cell would lose ${percent(outcome.mlr)}</h2>
      ${targetBadge(outcome.mlr + cell.outageShare <= target)}
    </div>
    ${caveats ? html`<p class="banner warn">${icon('alert')}<span>${caveats}</span></p>` : nothing}
    ${tiles([
      {
        label: 'Predicted MLR',
        value: percent(outcome.mlr),
        note: interval({ low: outcome.mlrLow, high: outcome.mlrHigh }),
      },
      { label: `As it is, at ${rIs(rToday)}`, value: percent(today?.mlr), note: `target ${percent(target)}` },
      {
        label: 'Energy',
        value: amount(outcome.energyMj, 'mJ'),
        note: `per measurement; ${amount(today?.energyMj, 'mJ')} as it is`,
      },
      {
        label: 'Best r for the whole cell',
        value: recommended,
        note: `loses ${percent(outcomes[recommended]?.mlr)}; ${best}`,
      },
    ])}
    ${outcomeCards({ outcomes, target, chosen: r, unchanged: changed ? unchanged : undefined })}
    ${remedyCard(answer.remedies)}`;
}

/** @type {import('../route.js').View} */
export async function whatIfView(params) {
  const [{ cells }, gateways] = await Promise.all([get('overview'), get('gateways', { size: 100 })]);
  const head = heading({
    title: 'What if',
    note: 'Change a cell in its twin. An empty field stays as it is, and nothing is sent to any device.',
  });
  const [worst] = worstFirst(cells);
  if (!worst) {
    return {
      title: 'What if',
      content: html`${head}${empty(html`There is no cell yet. <a href=${link('')}>Connect a server.</a>`)}`,
    };
  }
  // The address names the cell from now on, so that the view stays with it when another gets worse.
  if (!params.has('site')) {
    params.set('site', worst.siteId);
    params.set('sf', String(worst.spreadingFactor));
    // The user may have gone on to another view meanwhile.
    if (currentRoute().name === 'what-if') history.replaceState(null, '', linkHere(cellParams(worst)));
  }
  const detail = await get('cell', pick(params, 'site', 'sf'));
  const rToday = detail.cell.redundancyInUse;
  const { answer, refusal } = detail.twin
    ? ask({ ...cellParams(detail.cell), ...pick(params, ...CHANGES) })
    : { refusal: 'the twin has not seen this cell yet; it first looks after about 16 frames of each device' };
  const waiting = refusal ? refused(refusal) : SIMULATING;
  return {
    title: 'What if',
    content: [
      head,
      form(detail, cells, gateways.items, params),
      answer ? result(answer, Number(params.get('r') || rToday), detail.cell) : waiting,
    ],
  };
}
