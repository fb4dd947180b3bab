import { define } from '../../core/client/index.js';
import { DataTable } from './data-table.js';

define('dataTable', DataTable);
