// One field of a device's measurements over time, with the way that each came and the gaps between them.
import { amount, moment } from '../format.js';
import { axis, timeAxis } from './axes.js';
import { chart } from './chart.js';

/** @import { DecodedReading, FieldUnit, MeasurementSeries } from 'api' */
/** @import uPlot from '../lib/uplot/dist/uPlot.esm.js' */
/** @import { Palette } from './chart.js' */

/** @type {Record<DecodedReading['via'], string>} */
export const WAYS = { direct: 'Received', repeat: 'From a repeat', code: 'From the code', repair: 'Repaired' };

const PRECISE = new Intl.NumberFormat('en', { maximumFractionDigits: 6 });

/** @param {string} time */
const seconds = (time) => Date.parse(time) / 1000;

/**
 * @param {uPlot} plot
 * @param {Palette} palette
 * @param {MeasurementSeries['gaps']} gaps
 */
function drawGaps(plot, palette, gaps) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.fillStyle = palette.bad;
  ctx.globalAlpha = 0.2;
  for (const { from, to } of gaps) {
    const left = plot.valToPos(seconds(from), 'x', true);
    ctx.fillRect(left, bbox.top, Math.max(2, plot.valToPos(seconds(to), 'x', true) - left), bbox.height);
  }
  ctx.restore();
}

/**
 * @param {MeasurementSeries} series
 * @param {FieldUnit} field
 */
export function valueChart({ measurements, gaps }, { name, unit }) {
  const points = [
    ...measurements.map(({ time, via, fields }) => ({
      at: seconds(time),
      value: fields[name] ?? null,
      way: WAYS[via],
    })),
    // A point without a value breaks the line.
    ...gaps.map(({ from, to, missing }) => ({
      at: (seconds(from) + seconds(to)) / 2,
      value: null,
      way: `${missing} missing`,
    })),
  ].sort((a, b) => a.at - b.at);
  /** @param {string[]} ways */
  const only = (...ways) => points.map((point) => (ways.includes(point.way) ? point.value : null));
  const recovered = only(WAYS.repeat, WAYS.code);
  const repaired = only(WAYS.repair);
  const alone = points.flatMap(({ value }, i) =>
    value !== null && points[i - 1]?.value == null && points[i + 1]?.value == null ? [i] : [],
  );
  return chart({
    label: `${name} over time`,
    inputs: [points, name],
    legend: [
      ['solid', unit ? `${name}, ${unit}` : name],
      recovered.some((value) => value !== null) && ['recovered', 'Recovered from later frames'],
      repaired.some((value) => value !== null) && ['repaired', 'Repaired on request'],
      gaps.length > 0 && ['missing', 'Missing'],
    ],
    columns: ['Taken', name, 'How'],
    rows: points.map(({ at, value, way }) => [
      moment(1000 * at),
      value === null ? amount(null) : `${PRECISE.format(value)} ${unit}`,
      way,
    ]),
    data: [points.map((point) => point.at), points.map((point) => point.value), recovered, repaired],
    options: (palette) => ({
      padding: [10, 18, 0, 0],
      axes: [timeAxis(palette), axis(palette, { size: 64 })],
      series: [
        {},
        {
          stroke: palette.accent,
          width: 1.5,
          points: { show: false, size: 4, fill: palette.accent, filter: () => alone },
        },
        { stroke: palette.second, paths: () => null, points: { show: true, size: 7, width: 1.5, fill: palette.card } },
        { stroke: palette.good, paths: () => null, points: { show: true, size: 6, fill: palette.good } },
      ],
      hooks: { drawClear: [(plot) => drawGaps(plot, palette, gaps)] },
    }),
  });
}
