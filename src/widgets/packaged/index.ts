/** The widgets that stand on a package which the application installs. */
import { type ComponentTag, computed } from '../../library/index.js';
import type { Application } from '../core/index.js';
import { type WidgetTag, widget, writeRoot } from '../core/index.js';
import { CHART_TAGS } from './charts.js';
import { editorTag, type Sanitise } from './editor.js';
import { schedule } from './schedule.js';

/** The rest of the page still works, and the place of the widget says what to install. */
function lacking(
  { description, attributes, events, defaultEvent, role }: ComponentTag,
  packages: readonly string[],
): WidgetTag {
  return widget({
    description,
    attributes,
    events,
    defaultEvent,
    role: role && 'output',
    render(component, out) {
      const advice = `${component.tagName} needs a package. Run: npm install ${packages.join(' ')}`;
      const text = computed(({ context }) => {
        context.log.warn({ view: context.viewId }, advice);
        return advice;
      });
      const attributes = { 'data-faces-unsupported': component.tagName };
      writeRoot(out, component, 'div', { class: 'ui-widget', attributes, withoutBehaviors: true }, () =>
        out.text(text),
      );
    },
  });
}

export function packagedTags(application: Application): Record<string, WidgetTag> {
  const needing = (packages: readonly string[], tags: Record<string, WidgetTag>): Record<string, WidgetTag> => {
    const missing = packages.filter((name) => !application.hasPackage(name.replace(/@\d+$/, '')));
    if (missing.length === 0) return tags;
    return Object.fromEntries(Object.entries(tags).map(([name, tag]) => [name, lacking(tag as ComponentTag, missing)]));
  };
  const textEditor = editorTag((markup, rules) => (application.require('sanitize-html') as Sanitise)(markup, rules));
  return {
    ...needing(['chart.js@4'], CHART_TAGS),
    ...needing(['quill@2', 'sanitize-html@2'], { textEditor, editor: textEditor }),
    ...needing(['fullcalendar@6'], { schedule }),
  };
}
