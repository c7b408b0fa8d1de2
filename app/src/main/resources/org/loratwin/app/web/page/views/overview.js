// Am I losing data, where, why, and what is being done about it?
import { get } from '../api.js';
import { timelineChart } from '../charts/timeline.js';
import { ago, cellName, count, percent, whole } from '../format.js';
import { html, nothing, repeat } from '../lit.js';
import { card, empty, tiles } from '../parts/blocks.js';
import { decisionList } from '../parts/decision.js';
import { worstFirst } from '../parts/diagnosis.js';
import { icon } from '../parts/icon.js';
import { cellParams, link } from '../route.js';
import { cellTable } from './cell-table.js';
import { rejectList } from './rejects.js';
import { verdict } from './verdict.js';
import { welcome } from './welcome.js';

/** @import { Overview, Status } from 'api' */

/**
 * @param {Overview} overview
 * @param {Status} status
 */
function figures({ totals, silentDevices, cells }, { sources }) {
  const down = sources.filter((source) => !source.up).length;
  const sites = new Set(cells.map((cell) => cell.siteId)).size;
  const missing = 1 - totals.received / (totals.expected || 1);
  /**
   * @param {number} troubles
   * @param {string} tone
   * @param {string} value
   */
  const flagged = (troubles, tone, value) =>
    troubles > 0 ? { tone, value: html`${value}${icon('alert')}` } : { value };
  return tiles([
    {
      label: 'Devices',
      value: whole(totals.devices),
      note: `${count(cells.length, 'cell')} on ${count(sites, 'site')}`,
      href: link('devices'),
    },
    { label: 'Frames received', value: whole(totals.received), note: `${percent(missing)} went missing` },
    {
      label: 'Silent devices',
      ...flagged(silentDevices, 'warn', whole(silentDevices)),
      note: '10 or more frames overdue',
      href: link('devices', { show: 'silent' }),
    },
    {
      label: 'Rejected events',
      ...flagged(totals.rejected, 'warn', whole(totals.rejected)),
      note: 'could not be counted',
      href: link('rejects'),
    },
    ...(sources.length > 0
      ? [
          {
            label: 'Sources up',
            ...flagged(down, 'bad', `${sources.length - down} of ${sources.length}`),
            note: sources.map((source) => source.name).join(', '),
          },
        ]
      : []),
  ]);
}

/**
 * @param {Overview} overview
 * @param {string} now
 */
function silentCard({ latestSilent, silentDevices }, now) {
  if (silentDevices === 0) return nothing;
  return card(
    {
      title: 'Silent devices',
      aside: html`<a href=${link('devices', { show: 'silent' })}>All ${whole(silentDevices)}</a>`,
      flush: true,
    },
    html`
      <ul class="list">
        ${repeat(
          latestSilent,
          (device) => device.id,
          (device) => html`
            <li>
              <div class="row">
                <a class="title" href=${link('device', { id: device.id })}>${device.name}</a>
                <span class="end">${count(device.overdueFrames, 'frame')} overdue</span>
              </div>
              <p class="note">${cellName(device)} · last heard ${ago(device.lastSeen, now)}</p>
            </li>`,
        )}
      </ul>`,
  );
}

/** @param {Overview} overview */
function rejectCard({ latestRejects, totals }) {
  if (latestRejects.length === 0) return nothing;
  const all = html`<a href=${link('rejects')}>All ${whole(totals.rejected)}</a>`;
  return card({ title: 'Rejected events', aside: all, flush: true }, rejectList(latestRejects, 'brief'));
}

/** @param {Overview} overview */
function decisionCard({ latestDecisions }) {
  return card(
    { title: 'Latest decisions', aside: html`<a href=${link('decisions')}>All</a>`, flush: true },
    latestDecisions.length > 0 ? decisionList(latestDecisions, 'brief') : empty('None has been needed so far.'),
  );
}

/** @type {import('../route.js').View} */
export async function overviewView(_params, status) {
  const overview = await get('overview');
  const [worst] = worstFirst(overview.cells);
  if (!worst) return { title: 'Waiting for uplinks', content: html`${welcome()}${rejectCard(overview)}` };
  const detail = await get('cell', cellParams(worst));
  const { title, content } = verdict(overview, status, worst);
  const history = card(
    {
      title: 'Loss over time',
      note: cellName(worst) + (overview.cells.length > 1 ? ', the cell most in need of a look' : ''),
      aside: html`<a href=${link('cell', cellParams(worst))}>Open the cell</a>`,
    },
    timelineChart(detail),
  );
  return {
    title,
    content: html`
      ${content}${figures(overview, status)}${cellTable(overview.cells)}
      <div class="columns wide-left">${history}${decisionCard(overview)}</div>
      <div class="columns">${silentCard(overview, status.time)}${rejectCard(overview)}</div>`,
  };
}
