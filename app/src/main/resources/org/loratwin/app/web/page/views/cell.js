// One cell: its history, the twin's prediction, and why it loses frames.
import { get } from '../api.js';
import { gapChart } from '../charts/gaps.js';
import { outcomeCards } from '../charts/outcomes.js';
import { timelineChart } from '../charts/timeline.js';
import { ago, cellName, count, duration, interval, moment, percent, sentence, whole } from '../format.js';
import { html, nothing } from '../lit.js';
import { siteOf } from '../parts/activity.js';
import { cellBadge } from '../parts/badge.js';
import { card, empty, facts, heading, table, tiles } from '../parts/blocks.js';
import { decisionTitle } from '../parts/decision.js';
import { action } from '../parts/diagnosis.js';
import { causeBars } from '../parts/loss-split.js';
import { pinCard } from '../parts/pin.js';
import { radioFacts, remedyCard } from '../parts/twin.js';
import { cellParams, link, pick } from '../route.js';
import { redundancy } from './cell-table.js';

/** @import { Activity, CellDetail, SiteActivity } from 'api' */

/**
 * @param {CellDetail} detail
 * @param {SiteActivity | undefined} site
 */
function figures({ cell, rMax }, site) {
  return tiles([
    {
      label: 'Recent MLR',
      value: percent(cell.mlr?.value),
      note:
        cell.mlr &&
        `${interval(cell.mlr)}; ${cell.outageShare > 0 ? `outages lost ${percent(cell.outageShare)} more` : 'no outage'}`,
    },
    { label: 'Target', value: percent(cell.target), note: `in breach above ${percent(cell.threshold)}` },
    {
      label: 'Frame loss',
      value: percent(cell.frameLoss?.value),
      note: `of the last ${count(cell.recentFrames, 'frame')}`,
    },
    { label: 'Repeats, r', value: redundancy(cell, site), note: `the limits allow ${rMax}` },
    {
      label: 'Devices',
      value: whole(cell.devices),
      note: cell.silentDevices > 0 ? `and ${whole(cell.silentDevices)} silent` : 'none silent',
      href: link('devices', cellParams(cell)),
    },
  ]);
}

/**
 * @param {CellDetail} detail
 * @param {SiteActivity | undefined} site
 */
function prediction({ cell, twin }, site) {
  if (!twin)
    return card(
      { title: 'The twin' },
      empty('It has not seen this cell yet. It first looks after about 16 frames of each device.'),
    );
  const counted = cell.mlr ? [{ r: cell.redundancyInUse, mlr: cell.mlr }] : [];
  const shared = site?.scope === 'cell' || cell.pinned;
  return [
    shared
      ? nothing
      : html`<p class="note">These charts ask what one r for the whole cell would do. They are no advice for any one device.</p>`,
    outcomeCards({
      outcomes: twin.outcomes,
      target: cell.target,
      chosen: shared ? cell.redundancy : (cell.recommended ?? cell.redundancyInUse),
      counted,
    }),
    remedyCard(twin.remedies),
  ];
}

/**
 * @param {CellDetail} detail
 * @param {Activity} activity
 */
function followUps({ cell, decisions }, activity) {
  const rows = decisions.map((decision) => [
    html`<a href=${link('decision', { id: decision.id })}>${decisionTitle(decision, activity)}</a>
      <span class="note">${moment(decision.time)}</span>`,
    percent(decision.predictedMlr),
    html`${percent(decision.countedMlr?.value)}
      <span class="note">${decision.countedMlr ? interval(decision.countedMlr) : 'no device sent it'}</span>`,
    whole(decision.countedMeasurements),
  ]);
  return card(
    {
      title: 'Predicted against counted',
      note: 'Each decision’s MLR, and what the devices at that r went on to lose.',
      aside: html`<a href=${link('decisions', cellParams(cell))}>Decisions</a>`,
      flush: true,
    },
    rows.length > 0
      ? table('Predicted against counted', ['Decision', 'Predicted', 'Counted', 'Measurements'], rows)
      : empty('No decision has been needed so far.'),
  );
}

/**
 * @param {CellDetail} detail
 * @param {string} now
 */
function linkCard({ twin, periodSeconds, allTimeMlr, outageFrames }, now) {
  return card(
    { title: 'The link', note: twin ? `${twin.restsOn} Updated ${ago(twin.time, now)}.` : '' },
    facts([
      ['Period', duration(periodSeconds)],
      ...radioFacts(twin?.radio),
      ['MLR over all time', percent(allTimeMlr?.value)],
      ['Frames lost in outages', whole(outageFrames)],
    ]),
  );
}

/** @param {CellDetail} detail */
function gapCard({ cell, gaps }) {
  const note = 'Over all time. Repeats bridge a gap of up to r measurements.';
  const unjudged = !gaps.some(Boolean) && (cell.frameLoss?.value ?? 0) > 0;
  return card(
    { title: 'Gap lengths', note },
    unjudged ? empty('Its gaps are too recent to be listed.') : gapChart(gaps, cell.redundancyInUse),
  );
}

/** @type {import('../route.js').View} */
export async function cellView(params, status) {
  const [detail, activity] = await Promise.all([get('cell', pick(params, 'site', 'sf')), get('activity')]);
  const { cell } = detail;
  const site = siteOf(activity, cell);
  const steps = `In steps of ${duration(detail.stepSeconds)}, outages aside. Steps with few losses count together.`;
  const head = heading({
    above: html`<a href=${link('cells')}>Cells</a> / Cell`,
    title: cellName(cell),
    badge: cellBadge(cell),
    note: sentence(action(cell, site)),
    aside: detail.twin ? html`<a class="button" href=${link('what-if', cellParams(cell))}>What if…</a>` : nothing,
  });
  return {
    title: cellName(cell),
    content: html`
      ${head}${figures(detail, site)}
      ${card({ title: 'Loss over time', note: steps }, timelineChart(detail))}
      ${prediction(detail, site)}
      <div class="columns">
        <div class="stack">
          ${card({ title: 'How the twin splits the loss', note: 'As shares of all frames sent, outages aside.' }, causeBars(cell))}
          ${pinCard(detail)}
        </div>
        ${gapCard(detail)}
      </div>
      <div class="columns">${followUps(detail, activity)}${linkCard(detail, status.time)}</div>`,
  };
}
