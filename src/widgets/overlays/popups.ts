/** What floats beside or over another component. */
import { derive, own, required, shownValue, visibleChildren, writeText } from '../../library/index.js';
import {
  ignored,
  lateContent,
  noteTargets,
  switches,
  targetIds,
  texts,
  widget,
  widgetEvents,
  wording,
  writeGlyphButton,
  writeRoot,
} from '../core/index.js';
import { EFFECTS } from './dialog.js';

const content = lateContent((component) => component.flag('dynamic'), 'ui-overlaypanel-content');

export const overlayPanel = widget({
  ...content.members,
  description: 'A panel that opens beside the component that `for` names, or beside any element with `show(id)`.',
  attributes: {
    ...own('at dismissable dynamic for hideEvent my onHide onShow showCloseIcon showEvent'),
    ...EFFECTS,
    ...ignored('autoHide blockScroll cache collision modal showDelay'),
  },
  events: widgetEvents('loadContent'),
  bundles: ['popups'],
  setUp: (component) => noteTargets(component, 'for'),
  render(component, out) {
    const root = {
      class: 'ui-popup ui-overlaypanel ui-widget',
      widget: 'overlayPanel',
      options: {
        ...texts(component, 'my at showEvent hideEvent onShow onHide'),
        ...switches(component, 'dismissable', true),
        for: targetIds(component, 'for'),
      },
      attributes: { popover: 'manual' },
    };
    writeRoot(out, component, 'div', root, () => {
      out.when(component.flag('showCloseIcon'), (part) =>
        writeGlyphButton(part, 'ui-overlaypanel-close', 'close', wording(component, 'close', 'Close')),
      );
      content.write(out, component);
    });
  },
});

export const tooltip = widget({
  description:
    "A hint for the component that `for` names: its `value`, its content, or else that component's title. Without `for`, for all titles.",
  attributes: {
    ...own(
      'beforeShow escape for globalSelector hideDelay hideEvent onHide onShow position showDelay showEvent trackMouse value',
    ),
    ...EFFECTS,
    ...ignored('at autoHide my'),
  },
  role: 'output',
  bundles: ['popups'],
  setUp: (component) => noteTargets(component, 'for'),
  render(component, out) {
    const root = {
      class: 'ui-popup ui-tooltip ui-widget',
      widget: 'tooltip',
      options: {
        ...texts(component, 'beforeShow hideDelay hideEvent onHide onShow position showDelay showEvent'),
        ...switches(component, 'trackMouse'),
      },
      attributes: {
        popover: 'manual',
        role: 'tooltip',
        'data-for': component.has('for')
          ? targetIds(component, 'for')
          : derive(component.attribute('globalSelector'), (selector) => `@(${selector ?? 'a,:input'})`),
      },
    };
    writeRoot(out, component, 'div', root, () => {
      writeText(component, out, shownValue(component));
      out.nodes(component.children);
    });
  },
});

export const blockUI = widget({
  description:
    'Covers the component that `block` names while a request of its `trigger` is under way, or from `show()` to `hide()`.',
  attributes: { ...required('block'), ...own('blocked delay trigger'), ...ignored('animate') },
  bundles: ['popups'],
  setUp: (component) => noteTargets(component, 'block', 'trigger'),
  render(component, out) {
    const root = {
      class: 'ui-blockui ui-widget',
      widget: 'blockUI',
      options: {
        block: targetIds(component, 'block'),
        trigger: targetIds(component, 'trigger'),
        ...texts(component, 'delay'),
        ...switches(component, 'blocked'),
      },
      attributes: { popover: 'manual', role: 'status' },
    };
    const hasContent = visibleChildren(component).length > 0;
    writeRoot(
      out,
      component,
      'div',
      root,
      () => hasContent && out.markup('<div class="ui-blockui-content">').nodes(component.children).markup('</div>'),
    );
  },
});
