// Every cell.
import { get } from '../api.js';
import { html } from '../lit.js';
import { empty, heading } from '../parts/blocks.js';
import { link } from '../route.js';
import { cellTable } from './cell-table.js';

/** @type {import('../route.js').View} */
export async function cellsView() {
  const [{ cells }, activity] = await Promise.all([get('overview'), get('activity')]);
  const note =
    'A cell is a site’s devices on one spreading factor. Its figures are recent, and leave outages and repair aside.';
  const none = empty(html`There is no cell yet. <a href=${link('')}>Connect a server.</a>`);
  return {
    title: 'Cells',
    content: [heading({ title: 'Cells', note }), cells.length > 0 ? cellTable(cells, activity) : none],
  };
}
