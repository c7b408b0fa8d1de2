// How many frames in a row were lost.
import { rIs, whole } from '../format.js';
import uPlot from '../lib/uplot/dist/uPlot.esm.js';
import { empty } from '../parts/blocks.js';
import { axis, countAxis, rule, write } from './axes.js';
import { chart } from './chart.js';

const FEWEST_LENGTHS = 8;
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact' });

/**
 * @param {number[]} gaps element i counts the gaps of i + 1 frames
 * @param {number} r
 */
export function gapChart(gaps, r) {
  if (!gaps.some(Boolean)) return empty('No frame has been lost, outages aside.');
  const lengths = Array.from({ length: Math.max(gaps.length, r + 1, FEWEST_LENGTHS) }, (_, i) => i + 1);
  const counts = lengths.map((length) => gaps[length - 1] || null);
  const top = Math.max(1, Math.ceil(Math.log10(Math.max(...gaps))));
  const decades = Array.from({ length: top + 1 }, (_, exponent) => 10 ** exponent);
  return chart({
    label: 'Number of gaps by their length',
    inputs: [gaps, r],
    legend: [
      ['hollow', 'Up to r frames'],
      ['filled', 'Longer'],
    ],
    columns: ['Frames in a row', 'Gaps'],
    rows: lengths.map((length, i) => [whole(length), whole(counts[i] ?? 0)]),
    data: [lengths, counts.map((gap, i) => (i < r ? gap : null)), counts.map((gap, i) => (i < r ? null : gap))],
    options: (palette) => {
      const bars = {
        paths: uPlot.paths.bars?.({ size: [0.7, 40] }),
        stroke: palette.accent,
        width: 1,
        points: { show: false },
      };
      return {
        padding: [24, 12, 0, 0],
        scales: {
          x: { time: false, range: () => [0.4, lengths.length + 0.6] },
          y: { distr: 3, range: () => [0.5, 10 ** top] },
        },
        axes: [
          countAxis(palette, 'Frames lost in a row'),
          axis(palette, {
            size: 48,
            splits: () => decades,
            filter: (_, splits) => splits,
            values: () => decades.map(COMPACT.format),
          }),
        ],
        series: [{}, { ...bars, fill: palette.band }, { ...bars, fill: palette.accent }],
        hooks: {
          draw: [
            (plot) => {
              const x = plot.valToPos(r + 0.5, 'x', true);
              const y = plot.bbox.top - 6 * devicePixelRatio;
              rule(plot, {
                from: [x, y],
                to: [x, plot.bbox.top + plot.bbox.height],
                colour: palette.muted,
                width: 1,
                dash: [],
              });
              write(plot, palette, { text: rIs(r), x, y, align: 'center', colour: palette.ink });
            },
          ],
        },
      };
    },
  });
}
