// Scales, axes and marks that the charts share.
import { percent } from '../format.js';

/** @import uPlot from '../lib/uplot/dist/uPlot.esm.js' */
/** @import { Palette } from './chart.js' */

const DECADES_BELOW_TARGET = 2;
const DAY_SECONDS = 86_400;

/**
 * @param {Palette} palette
 * @param {uPlot.Axis} more
 * @returns {uPlot.Axis}
 */
export const axis = (palette, more) => ({
  stroke: palette.muted,
  font: `12px ${palette.font}`,
  labelFont: `12px ${palette.font}`,
  labelSize: 18,
  grid: { stroke: palette.line, width: 1 },
  ticks: { show: false },
  ...more,
});

/**
 * An x axis of whole numbers.
 * @param {Palette} palette
 * @param {string} label
 */
export const countAxis = (palette, label) =>
  axis(palette, { label, size: 30, gap: 9, space: 22, incrs: [1, 2, 5, 10, 20, 50], grid: { show: false } });

/**
 * @param {number} time in seconds
 * @param {number} tickSeconds
 */
function tickLabel(time, tickSeconds) {
  const date = new Date(1000 * time);
  if (tickSeconds >= 28 * DAY_SECONDS) return date.toLocaleDateString('en-GB', { month: 'short', year: 'numeric' });
  return tickSeconds >= DAY_SECONDS || date.getHours() + date.getMinutes() === 0
    ? date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short' })
    : date.toLocaleTimeString('en-GB', { hour: '2-digit', minute: '2-digit' });
}

/** @param {Palette} palette */
export const timeAxis = (palette) =>
  axis(palette, {
    size: 32,
    gap: 10,
    space: 70,
    grid: { show: false },
    values: (_, ticks, _axis, _space, tickSeconds) => ticks.map((tick) => tickLabel(tick, tickSeconds)),
  });

/**
 * A logarithmic scale of losses. It has no zero, so its lowest line stands for everything at or below it.
 * @param {(number | null)[]} shares
 * @param {number} target
 */
export function lossScale(shares, target) {
  const exponents = [...shares.filter((share) => share !== null), target].map(Math.log10);
  const lowest = Math.max(Math.min(...exponents), Math.log10(target) - DECADES_BELOW_TARGET);
  const from = Math.floor(Math.min(lowest, Math.log10(target) - 0.3));
  const to = Math.min(0, Math.ceil(Math.max(...exponents) + 0.1));
  const decades = Array.from({ length: to - from + 1 }, (_, i) => Number(`1e${from + i}`));
  const floor = Number(`1e${from}`);
  const clipped = exponents.some((exponent) => exponent < from);
  return {
    /** @param {number | null} share */
    clip: (share) => (share === null ? null : Math.max(share, floor)),
    /** @type {uPlot.Scale} */
    scale: { distr: 3, range: () => [floor, Number(`1e${to}`)] },
    /** @param {Palette} palette */
    axis: (palette) =>
      axis(palette, {
        size: 34 + 7 * Math.max(2, -from) + (clipped ? 8 : 0),
        splits: () => decades,
        filter: (_, splits) => splits,
        values: () => decades.map((share) => (clipped && share === floor ? '≤ ' : '') + percent(share)),
      }),
  };
}

/**
 * Writes on the canvas, with a halo that keeps the text clear of the lines beneath it.
 * @param {uPlot} plot
 * @param {Palette} palette
 * @param {{ text: string, x: number, y: number, align: CanvasTextAlign, colour: string }} label in canvas pixels
 */
export function write({ ctx }, palette, { text, x, y, align, colour }) {
  ctx.save();
  ctx.font = `600 ${12 * devicePixelRatio}px ${palette.font}`;
  ctx.textAlign = align;
  ctx.textBaseline = 'bottom';
  ctx.lineJoin = 'round';
  ctx.lineWidth = 4 * devicePixelRatio;
  ctx.setLineDash([]);
  ctx.strokeStyle = palette.card;
  ctx.fillStyle = colour;
  ctx.strokeText(text, x, y);
  ctx.fillText(text, x, y);
  ctx.restore();
}

/**
 * Draws a straight line, in canvas pixels.
 * @param {uPlot} plot
 * @param {{ from: [number, number], to: [number, number], colour: string, width: number, dash: number[] }} line
 */
export function rule({ ctx }, { from, to, colour, width, dash }) {
  ctx.save();
  ctx.strokeStyle = colour;
  ctx.lineWidth = width * devicePixelRatio;
  ctx.setLineDash(dash.map((length) => length * devicePixelRatio));
  ctx.beginPath();
  ctx.moveTo(...from);
  ctx.lineTo(...to);
  ctx.stroke();
  ctx.restore();
}

/**
 * @param {uPlot} plot
 * @param {Palette} palette
 * @param {number} target
 */
export function drawTarget(plot, palette, target) {
  const { left, width } = plot.bbox;
  const y = plot.valToPos(target, 'y', true);
  rule(plot, { from: [left, y], to: [left + width, y], colour: palette.good, width: 1.5, dash: [2, 3] });
}
