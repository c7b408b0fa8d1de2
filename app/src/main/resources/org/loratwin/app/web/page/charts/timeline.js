// A cell's loss over time, with its decisions.
import { moment, percent, whole } from '../format.js';
import { empty } from '../parts/blocks.js';
import { drawTarget, lossScale, rule, timeAxis, write } from './axes.js';
import { chart } from './chart.js';
import { pooledShares } from './pooling.js';

/** @import { CellDetail, Decision, Step } from 'api' */
/** @import uPlot from '../lib/uplot/dist/uPlot.esm.js' */
/** @import { Palette } from './chart.js' */

const LABEL_WIDTH = 40;

/** @param {string} time */
const seconds = (time) => Date.parse(time) / 1000;

/**
 * Puts an empty step into each stretch without traffic, so that the lines break there. A small cell has many
 * steps without a frame, and a line across those is easier to read than dots.
 * @param {Step[]} steps
 * @param {number} stepSeconds
 * @param {number} bridgedSeconds
 * @returns {Step[]}
 */
const withBreaks = (steps, stepSeconds, bridgedSeconds) =>
  steps.flatMap((step, i) => {
    const endSeconds = seconds(step.time) + stepSeconds;
    const next = steps[i + 1];
    if (!next || seconds(next.time) <= endSeconds + bridgedSeconds) return [step];
    return [
      step,
      {
        time: new Date(1000 * endSeconds).toISOString(),
        frames: 0,
        lostFrames: 0,
        measurements: 0,
        lostMeasurements: 0,
        outageFrames: 0,
      },
    ];
  });

/**
 * @param {uPlot} plot
 * @param {Palette} palette
 * @param {Pick<Decision, 'time' | 'to'>[]} decisions newest first, which get their labels first
 */
function drawDecisions(plot, palette, decisions) {
  const { left, top, height } = plot.bbox;
  let labelled = Number.POSITIVE_INFINITY;
  for (const { time, to } of decisions) {
    const x = plot.valToPos(seconds(time), 'x', true);
    if (x < left) return;
    rule(plot, {
      from: [x, top - 4 * devicePixelRatio],
      to: [x, top + height],
      colour: palette.muted,
      width: 1,
      dash: [],
    });
    if (labelled - x > LABEL_WIDTH * devicePixelRatio) {
      write(plot, palette, {
        text: `r = ${to}`,
        x,
        y: top - 6 * devicePixelRatio,
        align: 'center',
        colour: palette.ink,
      });
      labelled = x;
    }
  }
}

/**
 * @param {uPlot} plot
 * @param {Palette} palette
 * @param {number[]} times in seconds
 */
function drawOutages(plot, palette, times) {
  const { ctx, bbox } = plot;
  const size = 4 * devicePixelRatio;
  ctx.fillStyle = palette.bad;
  for (const time of times) {
    ctx.fill(new Path2D(`M${plot.valToPos(time, 'x', true) - size} ${bbox.top}h${2 * size}l${-size} ${2 * size}z`));
  }
}

/** @param {CellDetail} detail */
export function timelineChart({ cell: { target }, timeline, stepSeconds, periodSeconds, decisions }) {
  if (timeline.length === 0) return empty('No frames have been counted yet.');
  const spanSeconds = seconds(timeline.at(-1)?.time ?? '') - seconds(timeline[0]?.time ?? '');
  const steps = withBreaks(timeline, stepSeconds, Math.max(10 * periodSeconds, spanSeconds / 8));
  const middles = steps.map((step) => seconds(step.time) + stepSeconds / 2);
  const marks = decisions.map(({ time, to }) => ({ time, to }));
  const first = Math.min(...middles) - stepSeconds / 2;
  const last = Math.max(
    ...middles.map((middle) => middle + stepSeconds / 2),
    ...marks.map((mark) => seconds(mark.time)),
  );
  /** @param {Step} step */
  const apart = (step) =>
    marks.some(({ time }) => Math.floor((seconds(time) - seconds(step.time)) / stepSeconds) === -1);
  const mlr = pooledShares(
    steps.map((step) => ({ lost: step.lostMeasurements, due: step.measurements, apart: apart(step) })),
  );
  const frameLoss = pooledShares(
    steps.map((step) => ({ lost: step.lostFrames, due: step.frames, apart: apart(step) })),
  );
  const outages = middles.filter((_, i) => steps[i]?.outageFrames);
  const y = lossScale([...mlr, ...frameLoss], target);
  return chart({
    label: 'MLR and frame loss over time',
    inputs: [steps, marks, target],
    legend: [
      ['solid', 'MLR'],
      ['dashed', 'Frame loss'],
      ['target', `Target ${percent(target)}`],
      marks.length > 0 && ['mark', 'Decision'],
      outages.length > 0 && ['outage', 'Outage'],
    ],
    columns: ['From', 'MLR', 'Frame loss', 'Measurements lost', 'Frames lost in outages'],
    rows: steps.map((step, i) => [
      moment(step.time),
      percent(mlr[i]),
      percent(frameLoss[i]),
      `${whole(step.lostMeasurements)} of ${whole(step.measurements)}`,
      whole(step.outageFrames),
    ]),
    data: [middles, frameLoss.map(y.clip), mlr.map(y.clip)],
    options: (palette) => {
      /** @param {string} colour */
      const points = (colour) => ({ show: false, size: 5, fill: colour, filter: alone });
      return {
        padding: [24, 18, 0, 0],
        scales: { x: { range: () => [first, last] }, y: y.scale },
        axes: [timeAxis(palette), y.axis(palette)],
        series: [
          {},
          {
            stroke: palette.second,
            width: 1.5,
            dash: [5 * devicePixelRatio, 3 * devicePixelRatio],
            points: points(palette.second),
          },
          { stroke: palette.accent, width: 2, fill: palette.band, points: points(palette.accent) },
        ],
        hooks: {
          draw: [
            (plot) => drawTarget(plot, palette, target),
            (plot) => drawOutages(plot, palette, outages),
            (plot) => drawDecisions(plot, palette, marks),
          ],
        },
      };
    },
  });
}

/**
 * Picks the points that no line reaches, which would else be invisible.
 * @param {uPlot} plot
 * @param {number} series
 */
function alone(plot, series) {
  const values = [...(plot.data[series] ?? [])];
  return values.flatMap((value, i) => (value != null && values[i - 1] == null && values[i + 1] == null ? [i] : []));
}
