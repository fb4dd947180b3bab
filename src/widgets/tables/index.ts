import { column, columnGroup, columns } from './columns.js';
import { dataTable } from './data-table.js';
import { cellEditor, rowEditor } from './editing.js';
import { rowExpansion, rowToggler } from './expansion.js';
import { headerRow, subTable, summaryRow } from './groups.js';
import { columnToggler } from './toggler.js';

export { dataExporter } from './exporter.js';

export const TABLE_TAGS = {
  cellEditor,
  column,
  columnGroup,
  columns,
  columnToggler,
  dataTable,
  headerRow,
  rowEditor,
  rowExpansion,
  rowToggler,
  subTable,
  summaryRow,
};
