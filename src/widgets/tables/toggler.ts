import { required } from '../../library/index.js';
import { noteTargets, targetIds, widget, widgetEvents, wording, writeRoot } from '../core/index.js';
import { asked, askedNumber } from '../data/index.js';

export const columnToggler = widget({
  description: 'A list of check boxes, opened by `trigger`, that hide and show the columns of the table `datasource`.',
  attributes: required('datasource trigger'),
  bundles: ['column-toggler'],
  events: widgetEvents('toggle close'),
  defaultEvent: 'toggle',
  setUp: (component) => noteTargets(component, 'datasource', 'trigger'),
  eventDetails: (_event, { component, cursor }) => ({
    data: askedNumber(component, cursor, 'index') ?? null,
    visibility: asked(component, cursor, 'visible') === 'true' ? 'VISIBLE' : 'HIDDEN',
  }),
  render(component, out) {
    writeRoot(out, component, 'div', {
      class: 'ui-columntoggler ui-popup ui-widget',
      widget: 'columnToggler',
      attributes: { popover: 'manual', role: 'group', 'aria-label': wording(component, 'columns', 'Columns') },
      options: { table: targetIds(component, 'datasource'), trigger: targetIds(component, 'trigger') },
    });
  },
});
