/** Containers that only arrange what is in them. */
import {
  type Component,
  derive,
  own,
  required,
  toText,
  type Value,
  type ViewNode,
  type Writer,
} from '../../library/index.js';
import {
  classes,
  hasFacetOr,
  ignored,
  lengthOf,
  onlyIf,
  skipsChildren,
  styleWith,
  texts,
  widget,
  widgetEvents,
  wording,
  writeFacetOr,
  writeRoot,
} from '../core/index.js';
import { folding, writePanel } from './panel.js';

const PANELS = { bundles: ['panels'] };

function writeBox(out: Writer, className: string, nodes: readonly ViewNode[] | undefined): void {
  if (nodes) out.markup(`<div class="${className}">`).nodes(nodes).markup('</div>');
}

export const card = widget({
  ...PANELS,
  description: 'A raised box with a header, a title, a subtitle and a footer.',
  attributes: own('footer header subtitle title'),
  facets: ['header', 'title', 'subtitle', 'footer'],
  render(component, out) {
    const part = (name: string): unknown =>
      out.when(hasFacetOr(component, name), (box) => {
        writeFacetOr(box.markup(`<div class="ui-card-${name}">`), component, name);
        box.markup('</div>');
      });
    writeRoot(out, component, 'div', { class: 'ui-card ui-widget ui-widget-content' }, () => {
      part('header');
      out.markup('<div class="ui-card-body">');
      part('title');
      part('subtitle');
      writeBox(out, 'ui-card-content', component.children);
      part('footer');
      out.markup('</div>');
    });
  },
});

export const toolbar = widget({
  ...PANELS,
  description: 'A bar of commands, in groups at its left and its right.',
  attributes: {},
  facets: ['left', 'right'],
  render: (component, out) =>
    writeRoot(out, component, 'div', { class: 'ui-toolbar ui-widget' }, () => {
      writeBox(out, 'ui-toolbar-group-left', component.facets.get('left'));
      out.nodes(component.children);
      writeBox(out, 'ui-toolbar-group-right', component.facets.get('right'));
    }),
});

export const toolbarGroup = widget({
  ...PANELS,
  description: 'One group of a p:toolbar.',
  attributes: own('align'),
  render(component, out) {
    const className = derive(
      component.attribute('align'),
      (align) => `ui-toolbar-group-${align === 'right' ? 'right' : 'left'}`,
    );
    writeRoot(out, component, 'div', { class: className }, () => out.nodes(component.children));
  },
});

export const scrollPanel = widget({
  ...PANELS,
  description: "A box that scrolls, with the browser's own scroll bars.",
  attributes: ignored('mode'),
  render: (component, out) =>
    writeRoot(
      out,
      component,
      'div',
      { class: 'ui-scrollpanel ui-widget ui-widget-content', attributes: { tabindex: '0' } },
      () => out.nodes(component.children),
    ),
});

export const layout = widget({
  ...PANELS,
  description: 'A centre with up to four p:layoutUnit around it, in a box or in the whole window.',
  attributes: {
    ...own('fullPage'),
    ...ignored('closeTitle collapseTitle expandTitle onClose onResize onToggle resizeTitle stateful'),
  },
  events: widgetEvents('toggle close resize'),
  render: (component, out) =>
    writeRoot(
      out,
      component,
      'div',
      { class: classes('ui-layout ui-widget', onlyIf(component.flag('fullPage'), 'ui-layout-full')), widget: 'layout' },
      () => out.nodes(component.children),
    ),
});

const POSITIONS: Readonly<Record<string, string>> = { top: 'north', bottom: 'south', left: 'west', right: 'east' };

export const layoutUnit = widget({
  ...folding('collapsible'),
  description: 'The north, south, east, west or center of a p:layout.',
  attributes: {
    ...required('position'),
    ...own('closable collapsed collapsible footer header maxSize minSize resizable size visible'),
    ...ignored('collapseSize effect effectSpeed gutter'),
  },
  facets: ['header', 'footer'],
  render(component, out) {
    const position = derive(
      component.attribute('position'),
      (given) => `ui-layout-${POSITIONS[toText(given)] ?? given}`,
    );
    const length = (name: string): Value => derive(component.attribute(name), lengthOf);
    writePanel(out, component, 'collapsible', {
      class: classes(
        'ui-layout-unit ui-panel ui-widget-content',
        position,
        onlyIf(component.flag('resizable'), 'ui-resizable'),
      ),
      attributes: {
        style: styleWith(component, {
          '--size': length('size'),
          '--min': length('minSize'),
          '--max': length('maxSize'),
        }),
      },
    });
  },
});

export const splitter = widget({
  ...PANELS,
  description: 'Its p:splitterPanel children side by side, or one below the other, with handles between them.',
  attributes: { ...own('layout onResizeEnd step'), ...ignored('gutterSize stateKey stateStorage') },
  events: widgetEvents('resizeEnd'),
  defaultEvent: 'resizeEnd',
  visits: (child, cursor) => !skipsChildren(child.parent as Component, cursor),
  render(component, out) {
    const className = classes(
      'ui-splitter ui-widget ui-widget-content',
      derive(component.attribute('layout'), (name) => name === 'vertical' && 'ui-splitter-vertical'),
    );
    const options = { ...texts(component, 'onResizeEnd step'), label: wording(component, 'resize', 'Resize') };
    writeRoot(out, component, 'div', { class: className, widget: 'splitter', options }, () =>
      out.nodes(component.children),
    );
  },
});

export const splitterPanel = widget({
  ...PANELS,
  description: 'One part of a p:splitter. `size` and `minSize` are percentages.',
  attributes: own('minSize size'),
  render(component, out) {
    const attributes = { 'data-size': component.attribute('size'), 'data-min': component.attribute('minSize') };
    writeRoot(out, component, 'div', { class: 'ui-splitter-panel', attributes }, () => out.nodes(component.children));
  },
});
