// A chart: a uPlot that follows its box and the theme, with a legend, a read-out and the same figures as a table.
import uPlot from '../lib/uplot/dist/uPlot.esm.js';
import { html, nothing, render } from '../lit.js';
import { table } from '../parts/blocks.js';
import { onTheme } from '../theme.js';

const COLOURS = /** @type {const} */ ([
  'accent',
  'band',
  'second',
  'good',
  'bad',
  'ink',
  'muted',
  'line',
  'card',
  'shade',
]);

/** @typedef {Record<typeof COLOURS[number] | 'font', string>} Palette */
/**
 * @typedef {object} Spec
 * @property {string} label what the chart shows, for those who cannot see it
 * @property {unknown} inputs all that the drawing depends on; it is drawn again only if they change
 * @property {([style: string, name: string] | false)[]} legend
 * @property {string[]} columns
 * @property {string[][]} rows one for each x
 * @property {uPlot.AlignedData} data
 * @property {(palette: Palette) => Omit<uPlot.Options, 'width' | 'height'>} options
 */

class Chart extends HTMLElement {
  /** @type {Spec | undefined} */
  #spec;
  /** @type {uPlot | undefined} */
  #plot;
  #tip = Object.assign(document.createElement('div'), { className: 'tip', hidden: true });
  #observer = new ResizeObserver(() => this.#draw());
  #attached = new AbortController();

  /** @param {Spec} spec */
  set spec(spec) {
    const changed = JSON.stringify(spec.inputs) !== JSON.stringify(this.#spec?.inputs);
    this.#spec = spec;
    if (changed && this.#plot) this.#draw();
  }

  connectedCallback() {
    this.#attached = new AbortController();
    onTheme(() => this.#draw(), this.#attached.signal);
    this.#observer.observe(this);
  }

  disconnectedCallback() {
    this.#attached.abort();
    this.#observer.disconnect();
    this.#plot?.destroy();
    this.#plot = undefined;
  }

  /** A canvas knows no CSS variables, so each is resolved through this element's own colour. */
  #palette() {
    const style = getComputedStyle(this);
    const colours = COLOURS.map((name) => {
      this.style.color = `var(--${name})`;
      return [name, style.color];
    });
    this.style.color = '';
    return /** @type {Palette} */ ({ ...Object.fromEntries(colours), font: style.fontFamily });
  }

  #draw() {
    if (!this.#spec || this.clientWidth === 0) return;
    const { left = -1, top = -1 } = this.#plot?.cursor ?? {};
    this.#plot?.destroy();
    const options = this.#spec.options(this.#palette());
    this.#plot = new uPlot(
      {
        padding: [10, 12, 0, 0],
        ...options,
        width: this.clientWidth,
        height: this.clientHeight,
        legend: { show: false },
        cursor: { left, top, y: false, drag: { x: false, y: false }, points: { show: false } },
        hooks: { ...options.hooks, setCursor: [(plot) => this.#readOut(plot)] },
      },
      this.#spec.data,
      this,
    );
    this.#plot.over.append(this.#tip);
  }

  /** @param {uPlot} plot */
  #readOut({ cursor: { idx, left = 0 }, over }) {
    const row = idx == null ? undefined : this.#spec?.rows[idx];
    this.#tip.hidden = !row;
    this.#tip.classList.toggle('right', left < over.clientWidth / 2);
    render(
      row?.map((value, i) => html`<span>${this.#spec?.columns[i]}</span><b>${value}</b>`),
      this.#tip,
    );
  }
}

customElements.define('loss-chart', Chart);

/** @param {Spec} spec */
export const chart = (spec) => html`
  <loss-chart role="img" aria-label=${spec.label} .spec=${spec}></loss-chart>
  <div class="under-chart">
    <ul class="legend">
      ${spec.legend.map((key) => (key ? html`<li><i class="key ${key[0]}"></i>${key[1]}</li>` : nothing))}
    </ul>
    <details><summary>As a table</summary>${table(spec.label, spec.columns, spec.rows)}</details>
  </div>`;
