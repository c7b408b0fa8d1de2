// Loss by device and time, in which an outage is a column and a bad link a row.
import { duration, moment, percent, whole } from '../format.js';
import { html, nothing, svg } from '../lit.js';
import { table } from '../parts/blocks.js';
import { link } from '../route.js';

/** @import { LossByTime, StepCounts } from 'api' */

/** The shares of a step's frames from which each darker shade begins. */
const SHADES = [0, 0.1, 0.3, 0.7];
const LEGEND = {
  loss0: 'None lost',
  loss1: 'Some',
  loss2: 'Over 10\u00a0%',
  loss3: 'Over 30\u00a0%',
  loss4: 'Over 70\u00a0%',
  overdue: 'Overdue',
  blind: 'Blind time, not loss',
};
const TICKS = [0, 0.25, 0.5, 0.75, 1];

const PATTERNS = html`
  <svg class="patterns" aria-hidden="true">
    <pattern id="blind" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
      <rect width="2" height="5" />
    </pattern>
    <pattern id="overdue" width="4" height="4" patternUnits="userSpaceOnUse"><rect width="2" height="4" /></pattern>
  </svg>`;

/** @param {number[]} counts */
export const total = (counts) => counts.reduce((sum, frames) => sum + frames, 0);

/**
 * @param {StepCounts} counts
 * @param {number} step
 * @returns {keyof typeof LEGEND | null} null if nothing was due
 */
function shade(counts, step) {
  const [received = 0, lost = 0, blind = 0, overdue = 0] = [
    counts.received,
    counts.lost,
    counts.blind,
    counts.overdue,
  ].map((frames) => frames[step]);
  if (blind > lost) return 'blind';
  if (overdue > received + lost) return 'overdue';
  const due = received + lost + overdue;
  const level = SHADES.filter((share) => lost + overdue > share * due).length;
  return due === 0 ? null : /** @type {'loss0'} */ (`loss${level}`);
}

/**
 * Joins the steps that look alike. One in which a slow device sent nothing looks like the one before.
 * @param {StepCounts} counts
 */
function patches(counts) {
  const shades = counts.lost.map((_, step) => shade(counts, step));
  const last = shades.findLastIndex(Boolean);
  /** @type {{ from: number, to: number, shade: keyof typeof LEGEND }[]} */
  const joined = [];
  shades.forEach((own, step) => {
    const before = joined.at(-1);
    const idle = !own && step < last && shades.slice(step, step + 4).some(Boolean);
    if (before?.to === step && (idle || before.shade === own)) before.to++;
    else if (own) joined.push({ from: step, to: step + 1, shade: own });
  });
  return joined;
}

/** @param {StepCounts} counts */
function missingShare({ received, lost, overdue }) {
  const missing = total(lost) + total(overdue);
  return missing / (missing + total(received) || 1);
}

/**
 * @param {unknown} name
 * @param {StepCounts} counts
 * @param {(step: number) => string} time
 */
function row(name, counts, time) {
  const width = 100 / counts.lost.length;
  const marks = patches(counts).map(({ from, to, shade }) => {
    const lost = total(counts.lost.slice(from, to));
    const sent = lost + total(counts.received.slice(from, to));
    const what = shade.startsWith('loss') ? `${whole(lost)} of ${whole(sent)} frames lost` : LEGEND[shade];
    return svg`<rect class=${shade} x="${from * width}%" width="${(to - from) * width}%" height="100%"><title>${time(from)} to ${time(to)}: ${what}</title></rect>`;
  });
  return html`<li><span class="name">${name}</span><svg aria-hidden="true">${marks}</svg><span>${percent(missingShare(counts))}</span></li>`;
}

/**
 * @param {LossByTime} loss
 * @param {boolean} withAll whether a row for the whole network goes on top
 */
export function lossPicture({ from, stepSeconds, all, devices }, withAll = true) {
  const steps = all.lost.length;
  const times = Array.from({ length: steps + 1 }, (_, step) => Date.parse(from) + 1000 * stepSeconds * step);
  /** @type {string[]} */
  const labels = [];
  /** @param {number} step */
  const time = (step) => {
    labels[step] ??= moment(times[step] ?? 0);
    return labels[step];
  };
  const rows = [
    ...(withAll ? [{ name: html`<b>All devices</b>`, frames: all }] : []),
    ...devices.map(({ id, name, frames }) => ({ name: html`<a href=${link('device', { id })}>${name}</a>`, frames })),
  ];
  const shown = new Set(rows.flatMap(({ frames }) => frames.lost.map((_, step) => shade(frames, step))));
  const figures = rows.map(({ name, frames }) => {
    const most = Math.max(...frames.lost);
    return [
      name,
      ...[frames.received, frames.lost, frames.overdue, frames.blind].map((counts) => whole(total(counts))),
      most > 0 ? time(frames.lost.indexOf(most)) : '',
    ];
  });
  return html`
    ${PATTERNS}
    <ol class="picture" aria-label="The share of frames that each device is missing">
      ${rows.map(({ name, frames }) => row(name, frames, time))}
      <li aria-hidden="true">
        <span class="name"></span>
        <span class="ticks">${TICKS.map((share) => html`<span>${moment(Date.parse(from) + 1000 * stepSeconds * steps * share)}</span>`)}</span>
      </li>
    </ol>
    <div class="under-chart">
      <ul class="legend">
        ${Object.entries(LEGEND).map(([key, word]) =>
          key.startsWith('loss') || shown.has(/** @type {'blind'} */ (key))
            ? html`<li><svg class="swatch" aria-hidden="true"><rect class=${key} width="100%" height="100%" /></svg>${word}</li>`
            : nothing,
        )}
        <li>Steps of ${duration(stepSeconds)}</li>
      </ul>
      <details>
        <summary>As a table</summary>
        ${table('Frames by device', ['Device', 'Received', 'Lost', 'Overdue', 'In blind time', 'Most lost at'], figures)}
      </details>
    </div>`;
}
