import {
  addListener,
  attachedAttribute,
  badAttribute,
  type Component,
  type Cursor,
  evaluate,
  own,
  required,
  search,
  toBoolean,
  toText,
  warn,
} from '../../library/index.js';
import { type Application, ignored, type WidgetTag } from '../core/index.js';
import { childrenOf } from '../data/index.js';
import { sendFile } from '../files/index.js';
import { linesOf } from './export-text.js';

type Sheets = readonly (readonly string[])[][];
type WriteXlsx = (sheets: readonly { data: unknown[][] }[]) => { toBuffer(): Promise<Buffer> };

const PACKAGE = 'write-excel-file';
const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const FORMATS = new Map([
  ['csv', 'csv'],
  ['xls', 'xlsx'],
  ['xlsx', 'xlsx'],
  ['xlsxstream', 'xlsx'],
]);

/** A spreadsheet would run a text that starts as a formula does. A signed number is none. */
const defused = (text: string): string =>
  /^(\s*[=+\-@]|[\t\r])/.test(text) && !/^[+-]\d[\d.,]*%?$/.test(text) ? `'${text}` : text;

const csvLine = (cells: readonly string[]): string =>
  `${cells.map((text) => `"${defused(text).replaceAll('"', '""')}"`).join(',')}\n`;

/** Only a number that reads back the same becomes one, so `007` and long account numbers stay text. */
const xlsxCell = (text: string): string | number =>
  text.length <= 15 && Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;

function problemWith(type: string, application: Application): string | undefined {
  const format = FORMATS.get(type.toLowerCase());
  if (!format) return `p:dataExporter cannot write the type "${type}". It writes csv and xlsx.`;
  const isMissing = format === 'xlsx' && !application.hasPackage(PACKAGE);
  return isMissing ? `p:dataExporter needs a package to write xlsx. Run: npm install ${PACKAGE}@4` : undefined;
}

function tablesNamed(command: Component, target: string, cursor: Cursor): Component[] {
  return (target.match(/[^\s,]+/g) ?? []).flatMap((name) => {
    const [table] = search(command, name);
    if (table?.tagName.endsWith(':dataTable') && childrenOf(table, 'column').length > 0)
      return table.isRendered(cursor) ? table : [];
    throw badAttribute(`The target of p:dataExporter must be a p:dataTable with columns, and "${name}" is not.`);
  });
}

async function fileOf(sheets: Sheets, format: string, application: Application) {
  if (format === 'csv')
    return { type: 'text/csv; charset=utf-8', content: `\uFEFF${sheets.flat().map(csvLine).join('')}` };
  const write = application.require(`${PACKAGE}/node`) as WriteXlsx;
  const content = await write(sheets.map((lines) => ({ data: lines.map((line) => line.map(xlsxCell)) }))).toBuffer();
  return { type: XLSX_TYPE, content };
}

export const dataExporter = (application: Application): WidgetTag => ({
  kind: 'attached',
  description: 'Has its command send the rows of a p:dataTable as a file of the type `csv` or `xlsx`.',
  attributes: {
    ...required('type target'),
    ...own('fileName pageOnly selectionOnly visibleOnly exportHeader exportFooter for'),
    ...ignored('preProcessor postProcessor encoding options exporter onTableRender onRowExport bufferSize'),
  },
  holder: 'actionSource',
  bundles: ['files'],
  attach(command, attachment) {
    const written = attachedAttribute(attachment, 'type', command).constant;
    const known = written && problemWith(toText(written.value), application);
    if (known) warn(command, known);
    addListener(command, 'action', (_event, cursor) => {
      const said = (name: string): unknown => evaluate(attachedAttribute(attachment, name, command), cursor);
      const type = toText(said('type'));
      const problem = problemWith(type, application);
      if (problem) throw badAttribute(problem);
      const flag = (name: string, absent = false): boolean => toBoolean(said(name) ?? absent);
      const options = {
        pageOnly: flag('pageOnly'),
        selectionOnly: flag('selectionOnly'),
        visibleOnly: flag('visibleOnly'),
        exportHeader: flag('exportHeader', true),
        exportFooter: flag('exportFooter', true),
      };
      const sheets = tablesNamed(command, toText(said('target')), cursor).map((table) =>
        linesOf(table, cursor, options),
      );
      const format = FORMATS.get(type.toLowerCase()) as string;
      const name = `${toText(said('fileName')) || 'data'}.${format}`;
      return fileOf(sheets, format, application).then((file) => sendFile({ ...file, name }, command, cursor));
    });
  },
});
