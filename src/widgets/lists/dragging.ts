import { type Component, type Cursor, cursorAtRow, own, search } from '../../library/index.js';
import { ignored, noteTargets, switches, targetIds, texts, widget, widgetEvents, writeRoot } from '../core/index.js';
import { asked, notedForListener, noteForListener, textOf } from '../data/index.js';

const HIDDEN = { hidden: '' };

export const draggable = widget({
  description: 'Lets the person drag the component that `for` names, or its own parent.',
  attributes: {
    ...own('for disabled axis handle helper revert opacity cursor scope containment onStart onStop'),
    ...ignored('stack zindex snap snapMode snapTolerance grid proxy dragOnly dashboard appendTo cancel'),
  },
  bundles: ['dragging'],
  setUp: (component) => noteTargets(component, 'for'),
  render(component, out) {
    const options = {
      ...texts(component, 'axis handle helper opacity cursor scope containment onStart onStop'),
      ...switches(component, 'disabled revert'),
      targets: targetIds(component, 'for'),
    };
    writeRoot(out, component, 'span', { widget: 'draggable', options, attributes: HIDDEN });
  },
});

/** The record of the row of `datasource` that the dragged element stands in. */
function draggedData(component: Component, cursor: Cursor, dragId: string): unknown {
  const name = textOf(component, 'datasource', cursor);
  const [source] = name ? search(component, name) : [];
  const prefix = source?.isRendered(cursor) && source.clientId(cursor) + source.separator;
  if (!source || !prefix || !dragId.startsWith(prefix)) return null;
  return cursorAtRow(source, cursor, Number.parseInt(dragId.slice(prefix.length), 10))?.item ?? null;
}

export const droppable = widget({
  description: 'Lets the person drop what is dragged on the component that `for` names, or on its own parent.',
  attributes: own('for disabled accept scope tolerance activeStyleClass hoverStyleClass datasource onDrop'),
  bundles: ['dragging'],
  events: widgetEvents('drop'),
  defaultEvent: 'drop',
  setUp: (component) => noteTargets(component, 'for'),
  decodeAjax({ component, cursor }) {
    const [dragId = '', dropId = ''] = [asked(component, cursor, 'dragId'), asked(component, cursor, 'dropId')];
    const data = draggedData(component, cursor, dragId);
    if (data === null && component.has('datasource')) cursor.context.renderResponse();
    noteForListener(cursor, { dragId, dropId, data });
  },
  eventDetails: (_event, { cursor }) => notedForListener(cursor),
  render(component, out) {
    const options = {
      ...texts(component, 'accept scope tolerance activeStyleClass hoverStyleClass onDrop'),
      ...switches(component, 'disabled'),
      targets: targetIds(component, 'for'),
    };
    writeRoot(out, component, 'span', { widget: 'droppable', options, attributes: HIDDEN });
  },
});
