// The twin's loss and energy against r.
import { amount, interval, percent, rIs } from '../format.js';
import { html } from '../lit.js';
import { card } from '../parts/blocks.js';
import { axis, countAxis, drawTarget, lossScale, rule, write } from './axes.js';
import { chart } from './chart.js';

/** @import { Outcome, Rate } from 'api' */
/** @import uPlot from '../lib/uplot/dist/uPlot.esm.js' */
/** @import { Palette } from './chart.js' */
/**
 * @typedef {object} Curves
 * @property {Outcome[]} outcomes
 * @property {number} target
 * @property {number | null} chosen the r to mark
 * @property {Outcome[]} [unchanged] the cell as it is, beside a change
 * @property {{ r: number, mlr: Rate }[]} [counted]
 */

const LOSS = { title: 'MLR against r', note: 'The twin’s prediction and its interval, if every device used that r.' };
const ENERGY = { title: 'Energy against r', note: 'What a device spends on each measurement that arrives.' };

/**
 * Shades the values of r that break a limit, and marks the chosen one.
 * @param {uPlot} plot
 * @param {Palette} palette
 * @param {Curves} curves
 */
function drawChoice(plot, palette, { outcomes, chosen }) {
  const { left, top, width, height } = plot.bbox;
  const y = top - 6 * devicePixelRatio;
  const illegal = outcomes.find((outcome) => !outcome.feasible);
  if (illegal) {
    const x = plot.valToPos(illegal.r - 0.5, 'x', true);
    plot.ctx.fillStyle = palette.shade;
    plot.ctx.fillRect(x, top, left + width - x, height);
  }
  if (chosen !== null) {
    const x = plot.valToPos(chosen, 'x', true);
    rule(plot, { from: [x, y], to: [x, top + height], colour: palette.muted, width: 1, dash: [] });
    write(plot, palette, { text: rIs(chosen), x, y, align: 'center', colour: palette.ink });
  }
}

/**
 * @param {uPlot} plot
 * @param {Palette} palette
 * @param {Required<Curves>['counted']} counted
 * @param {(share: number) => number | null} clip
 */
function drawCounted(plot, palette, counted, clip) {
  /** @param {number} share */
  const at = (share) => plot.valToPos(clip(share) ?? 0, 'y', true);
  for (const { r, mlr } of counted) {
    const x = plot.valToPos(r, 'x', true);
    const half = 4 * devicePixelRatio;
    rule(plot, { from: [x, at(mlr.low)], to: [x, at(mlr.high)], colour: palette.ink, width: 2, dash: [] });
    plot.ctx.fillStyle = palette.ink;
    plot.ctx.fillRect(x - half, at(mlr.value) - half, 2 * half, 2 * half);
  }
}

/**
 * What both charts share. Their data is r, the unchanged cell and the prediction.
 * @param {Curves} curves
 * @param {Palette} palette
 */
function frame(curves, palette) {
  return {
    padding: /** @type {uPlot.Padding} */ ([24, 12, 0, 0]),
    x: /** @type {uPlot.Scale} */ ({ time: false, range: () => [-0.5, curves.outcomes.length - 0.5] }),
    axis: countAxis(palette, 'r, the repeats in a frame'),
    series: [
      {},
      {
        stroke: palette.second,
        width: 1.5,
        dash: [5 * devicePixelRatio, 3 * devicePixelRatio],
        points: { show: false },
      },
      { stroke: palette.accent, width: 2, points: { show: true, size: 6, fill: palette.accent } },
    ],
    drawAxes: [(/** @type {uPlot} */ plot) => drawChoice(plot, palette, curves)],
  };
}

/**
 * @param {Curves} curves
 * @returns {[string, string][]}
 */
function legend({ outcomes, unchanged }) {
  /** @type {[string, string][]} */
  const keys = unchanged
    ? [
        ['solid', 'With the change'],
        ['dashed', 'As it is'],
      ]
    : [['solid', 'Predicted']];
  return outcomes.every((outcome) => outcome.feasible) ? keys : [...keys, ['shade', 'Breaks a limit']];
}

/** @param {Outcome} outcome */
const rLabel = ({ r, feasible }) => (feasible ? `${r}` : `${r} (breaks a limit)`);

/** @param {Curves} curves */
function lossChart(curves) {
  const { outcomes, target, unchanged, counted = [] } = curves;
  const before = outcomes.map(({ r }) => unchanged?.[r]?.mlr ?? null);
  const lines = [before, outcomes.map((o) => o.mlr), outcomes.map((o) => o.mlrHigh), outcomes.map((o) => o.mlrLow)];
  const y = lossScale([...lines.flat(), ...counted.flatMap(({ mlr }) => [mlr.low, mlr.high])], target);
  const beside = outcomes.map(({ r }) => (unchanged ? before[r] : counted.find((point) => point.r === r)?.mlr.value));
  const keys = legend(curves);
  if (counted.length > 0) keys.push(['square', 'Counted']);
  return chart({
    label: 'Predicted MLR against r',
    inputs: curves,
    legend: [...keys, ['target', `Target ${percent(target)}`]],
    columns: ['r', 'Predicted MLR', 'Interval', unchanged ? 'As it is' : 'Counted'],
    rows: outcomes.map((o) => [
      rLabel(o),
      percent(o.mlr),
      interval({ low: o.mlrLow, high: o.mlrHigh }),
      percent(beside[o.r]),
    ]),
    data: [outcomes.map(({ r }) => r), ...lines.map((line) => line.map(y.clip))],
    options: (palette) => {
      const shared = frame(curves, palette);
      const edge = { stroke: 'transparent', points: { show: false } };
      return {
        padding: shared.padding,
        scales: { x: shared.x, y: y.scale },
        axes: [shared.axis, y.axis(palette)],
        series: [...shared.series, { ...edge }, { ...edge }],
        bands: [{ series: [3, 4], fill: palette.band }],
        hooks: {
          drawAxes: shared.drawAxes,
          draw: [(plot) => drawTarget(plot, palette, target), (plot) => drawCounted(plot, palette, counted, y.clip)],
        },
      };
    },
  });
}

/** @param {Curves} curves */
function energyChart(curves) {
  const { outcomes, unchanged } = curves;
  const before = outcomes.map(({ r }) => unchanged?.[r]?.energyMj ?? null);
  return chart({
    label: 'Predicted energy per delivered measurement against r',
    inputs: curves,
    legend: legend(curves),
    columns: ['r', 'Energy', ...(unchanged ? ['As it is'] : [])],
    rows: outcomes.map((o) => [rLabel(o), amount(o.energyMj, 'mJ'), ...(unchanged ? [amount(before[o.r], 'mJ')] : [])]),
    data: [outcomes.map(({ r }) => r), before, outcomes.map((o) => o.energyMj)],
    options: (palette) => {
      const shared = frame(curves, palette);
      return {
        padding: shared.padding,
        scales: { x: shared.x, y: { range: (_plot, _least, greatest) => [0, 1.15 * greatest] } },
        axes: [
          shared.axis,
          axis(palette, {
            size: 64,
            values: (_, ticks) => ticks.map((tick) => (tick < 1000 ? amount(tick, 'mJ') : amount(tick / 1000, 'J'))),
          }),
        ],
        series: shared.series,
        hooks: { drawAxes: shared.drawAxes },
      };
    },
  });
}

/** @param {Curves} curves */
export const outcomeCards = (curves) => html`
  <div class="columns">
    ${card(LOSS, lossChart(curves))}
    ${card(ENERGY, energyChart(curves))}
  </div>`;
