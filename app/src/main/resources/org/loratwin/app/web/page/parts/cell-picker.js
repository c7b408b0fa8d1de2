import { cellName } from '../format.js';
import { html, nothing } from '../lit.js';
import { cellParams } from '../route.js';

/** @import { Cell } from 'api' */

/**
 * Returns the cell that the address names.
 * @param {Cell[]} cells
 * @param {URLSearchParams} params
 */
export const namedCell = (cells, params) =>
  cells.find((cell) => cell.siteId === params.get('site') && String(cell.spreadingFactor) === params.get('sf'));

/**
 * @param {{ cells: Cell[], chosen: Cell | undefined, orAll: boolean }} choice
 * @param {(cell: import('../route.js').Values) => void} choose gets the cell's parameters
 */
export function cellPicker({ cells, chosen, orAll }, choose) {
  /** @param {{ target: HTMLSelectElement }} event */
  const changed = ({ target }) => {
    const cell = cells[target.selectedIndex - Number(orAll)];
    choose(cell ? cellParams(cell) : { site: null, sf: null });
  };
  return html`
    <label>Cell
      <select name="cell" @change=${changed}>
        ${orAll ? html`<option .selected=${!chosen}>All cells</option>` : nothing}
        ${cells.map((cell) => html`<option .selected=${cell === chosen}>${cellName(cell)}</option>`)}
      </select>
    </label>`;
}
