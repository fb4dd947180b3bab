/** Editing a row or a cell in place. The inputs are in the page all along, and a request saves those of one row or cell. */
import {
  COMPONENT,
  type Component,
  type Cursor,
  combine,
  computed,
  fixed,
  own,
  type Participant,
  sendPart,
  type Value,
} from '../../library/index.js';
import { classes, glyph, onlyIf, orElse, widget, wording, writeRoot } from '../core/index.js';
import {
  asked,
  askedNumber,
  closest,
  componentsIn,
  isOn,
  notedForListener,
  noteForListener,
  textOf,
} from '../data/index.js';

export const EDIT_EVENTS = 'rowEditInit rowEdit rowEditCancel cellEditInit cellEdit cellEditCancel';

/** Which of those the table's own request is about, if the table allows it. */
export function editAskedOf(table: Component, cursor: Cursor): string | undefined {
  const name = asked(table, cursor, 'do');
  if (!name || !EDIT_EVENTS.split(' ').includes(name) || !isOn(table, 'editable', cursor)) return undefined;
  return name.startsWith('cell') === (textOf(table, 'editMode', cursor) === 'cell') ? name : undefined;
}

const isAskedRow = (table: Component, row: Cursor): boolean =>
  row.handleOf(table).rowIndex === askedNumber(table, row, 'row');

/** Whether a component in a row takes part in the table's own request. */
export function isBeingEdited(table: Component, child: Component, row: Cursor): boolean {
  const edit = editAskedOf(table, row);
  if (!edit || !isAskedRow(table, row)) return false;
  return edit.startsWith('cell')
    ? componentsIn([child]).some(({ family }) => family === 'cellEditor')
    : edit === 'rowEdit';
}

/** A row stays open while what was entered is refused. */
export function isRowOpen(table: Component): Value {
  if (!table.has('editable')) return fixed(false);
  return computed((row) => {
    const edit = editAskedOf(table, row);
    if (!edit?.startsWith('row') || !isAskedRow(table, row)) return isOn(table, 'editingRow', row);
    return edit === 'rowEditInit' || row.context.validationFailed;
  });
}

export function decodeRowEdit(table: Component, row: Cursor): void {
  const edit = editAskedOf(table, row);
  if (edit === 'rowEdit' || edit === 'rowEditCancel') sendPart(table, row, 'row', { id: rowId(table, row) });
}

export const rowId = (table: Component, row: Cursor): string => `${table.clientId(row)}_row_${row.index}`;

const isAskedCell = (table: Component, editor: Component, cursor: Cursor): boolean =>
  asked(table, cursor, 'cell') === editor.clientId(cursor);

/** One value for one input, and a list for several. */
function valuesIn(editor: Component, cursor: Cursor): unknown {
  const inputs = componentsIn(editor.facets.get('input')).filter(
    (each) => each.role === 'input' && each.isRendered(cursor),
  );
  const values = inputs.map((input) => cursor.handleOf(input).getAttribute('value'));
  return values.length === 1 ? values[0] : values;
}

function decodeCell({ component: editor, cursor, clientId }: Participant): void {
  const table = closest(editor, 'table');
  const edit = table && isAskedCell(table, editor, cursor) && editAskedOf(table, cursor);
  if (!edit) return;
  const column = closest(editor, 'column');
  noteForListener(cursor, {
    column: column && cursor.handleOf(column),
    oldValue: valuesIn(editor, cursor),
    readNewValue: () => valuesIn(editor, cursor),
  });
  if (edit !== 'cellEditInit') cursor.context.render(clientId);
}

/** What decoding has noted, with the new value of a cell now that the model has it. */
export function notedDetails(cursor: Cursor): object {
  const { readNewValue, ...details } = notedForListener(cursor) as { readNewValue?(): unknown };
  return readNewValue ? { ...details, newValue: readNewValue() } : details;
}

export const cellEditor = widget({
  description: 'Shows its facet `output`, or its facet `input` while the row or the cell is being edited.',
  attributes: { ...COMPONENT, ...own('disabled') },
  family: 'cellEditor',
  facets: ['output', 'input'],
  process: () => ({ decode: decodeCell }),
  visits(child, cursor) {
    const editor = child.parent as Component;
    const table = closest(editor, 'table');
    if (!table || !editor.facets.get('input')?.includes(child)) return true;
    if (!isOn(table, 'editable', cursor) || isOn(editor, 'disabled', cursor)) return false;
    const edit = editAskedOf(table, cursor);
    return !edit?.startsWith('cell') || (edit === 'cellEdit' && isAskedCell(table, editor, cursor));
  },
  render(editor, out) {
    const table = closest(editor, 'table');
    const canEdit = combine(
      [table?.flag('editable') ?? fixed(false), editor.flag('disabled')],
      (on, off) => on && !off,
    );
    const isRefused = computed(
      (cursor) => cursor.context.validationFailed && table && isAskedCell(table, editor, cursor),
    );
    const className = classes(
      'ui-cell-editor',
      onlyIf(canEdit, '', 'ui-cell-editor-disabled'),
      onlyIf(isRefused, 'ui-cell-editing'),
    );
    writeRoot(out, editor, 'div', { class: className }, () => {
      out.markup('<div class="ui-cell-editor-output">').nodes(editor.facets.get('output')).markup('</div>');
      out.when(canEdit, (part) =>
        part.markup('<div class="ui-cell-editor-input">').nodes(editor.facets.get('input')).markup('</div>'),
      );
    });
  },
});

const BUTTONS = [
  ['pencil', 'edit', 'Edit'],
  ['check', 'save', 'Save'],
  ['close', 'cancel', 'Cancel'],
] as const;

export const rowEditor = widget({
  description: 'The buttons that start, save and cancel the editing of a row.',
  attributes: own('editTitle saveTitle cancelTitle'),
  render: (editor, out) =>
    writeRoot(out, editor, 'div', { class: 'ui-row-editor' }, () => {
      for (const [icon, name, text] of BUTTONS) {
        const title = editor.attribute(`${name}Title`);
        out
          .markup(`<button type="button" class="ui-glyph-button ui-row-editor-${icon}"`)
          .attribute('title', title)
          .attribute('aria-label', orElse(title, wording(editor, `${name}Row`, `${text} row`)))
          .markup(`>${glyph(icon)}</button>`);
      }
    }),
});
