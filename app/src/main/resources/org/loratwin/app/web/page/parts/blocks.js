// The boxes that views are built from.
import { html, nothing } from '../lit.js';

/**
 * @param {{ title: unknown, note?: unknown, aside?: unknown, flush?: boolean }} head `flush` lets a table reach the edges
 * @param {unknown} body
 */
export const card = ({ title, note, aside, flush }, body) => html`
  <section class="card ${flush ? 'flush' : ''}">
    <header>
      <div><h2>${title}</h2>${note ? html`<p class="note">${note}</p>` : nothing}</div>
      ${aside}
    </header>
    ${body}
  </section>`;

/** @typedef {{ label: string, value: unknown, note?: unknown, href?: string, tone?: string }} Tile */

/** @param {Tile[]} figures */
export const tiles = (figures) => html`
  <dl class="tiles">
    ${figures.map(
      ({ label, value, note, href, tone }) => html`
        <div class="tile ${tone ?? ''}">
          <dt>${href ? html`<a href=${href}>${label}</a>` : label}</dt>
          <dd class="figure">${value}</dd>
          <dd class="note">${note}</dd>
        </div>`,
    )}
  </dl>`;

/** @param {[string, unknown][]} rows */
export const facts = (rows) =>
  html`<dl class="facts">${rows.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;

/** @param {{ title: unknown, badge?: unknown, above?: unknown, note?: unknown, aside?: unknown }} head */
export const heading = ({ title, badge, above, note, aside }) => html`
  <div class="heading">
    <div>
      ${above ? html`<p class="above">${above}</p>` : nothing}
      <div class="row"><h1>${title}</h1>${badge}</div>
      ${note ? html`<p class="lead">${note}</p>` : nothing}
    </div>
    ${aside ? html`<div class="row">${aside}</div>` : nothing}
  </div>`;

/** @param {unknown} text */
export const empty = (text) => html`<p class="empty">${text}</p>`;

/**
 * A table whose first column names the row, and whose others are figures.
 * @param {string} label
 * @param {string[]} columns
 * @param {unknown[][]} rows
 */
export const table = (label, columns, rows) => html`
  <div class="scroll" tabindex="0" role="group" aria-label=${label}>
    <table class="figures">
      <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
      <tbody>
        ${rows.map(
          ([name, ...cells]) => html`
            <tr><th scope="row">${name}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`,
        )}
      </tbody>
    </table>
  </div>`;
