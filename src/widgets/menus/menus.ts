/** The kinds of menu. */
import {
  COMMAND_EVENTS,
  type Component,
  type ComponentTag,
  combine,
  command,
  derive,
  fixed,
  html,
  own,
  type Value,
  type Write,
  type Writer,
  writeBehaviors,
} from '../../library/index.js';
import {
  AJAX_COMMAND,
  BUTTON_FACE,
  buttonClass,
  buttonLabel,
  setUpCommand,
  writeButtonFace,
  writePlainSubmit,
} from '../commands/index.js';
import {
  classes,
  glyph,
  ignored,
  innerId,
  noteTargets,
  onlyIf,
  orElse,
  switches,
  targetIds,
  texts,
  type WidgetDefinition,
  widget,
  wording,
  writeRoot,
} from '../core/index.js';
import { LOOKS, whileEnabled, writeEntries } from './items.js';
import type { Look } from './markup.js';
import { modelCommands, writeModel } from './model.js';

type Family = keyof typeof LOOKS;

const OVERLAY = { ...own('at my overlay trigger triggerEvent'), ...ignored('appendTo collision') };
const FLYOUTS = { ...own('autoDisplay toggleEvent'), ...ignored('delay showDelay hideDelay') };

function menuTag(family: Family, definition: WidgetDefinition): ComponentTag {
  const { process, setUp } = modelCommands(LOOKS[family]);
  return widget({
    ...definition,
    family,
    bundles: ['menus'],
    attributes: { ...own('ariaLabel model'), ...html('title'), ...ignored('tabindex'), ...definition.attributes },
    process,
    setUp(component) {
      setUp?.(component);
      noteTargets(component, 'trigger', 'for');
    },
  });
}

function writeList(out: Writer, menu: Component, role: 'menu' | 'menubar' = 'menu', className = 'ui-menu-list'): void {
  const look: Look = LOOKS[menu.family as Family];
  out.markup(`<ul class="${className}"${look.isPlain?.(menu) ? '' : ` role="${role}"`}`);
  out.attribute('aria-label', menu.attribute('ariaLabel')).markup('>');
  if (menu.has('model')) writeModel(out, menu, look);
  else writeEntries(out, menu);
  out.markup('</ul>');
}

/** A menu that stands in the page, or floats while `floats` is true. */
function writeMenu(out: Writer, menu: Component, className: string | Value, floats: Value, content: Write): void {
  const options = {
    ...texts(menu, 'at my triggerEvent toggleEvent event nodeType beforeShow'),
    trigger: targetIds(menu, menu.has('for') ? 'for' : 'trigger'),
    waitsForClick: derive(menu.flag('autoDisplay', true), (shows) => !shows),
  };
  const root = {
    class: classes('ui-menu ui-widget', className, onlyIf(floats, 'ui-popup', 'ui-widget-content')),
    widget: className === 'ui-contextmenu' ? 'contextMenu' : 'menu',
    attributes: { popover: onlyIf(floats, 'manual') },
    options,
  };
  writeRoot(out, menu, 'div', root, content);
}

function writeOptions(out: Writer, bar: Component): void {
  for (const side of ['start', 'options', 'end']) {
    if (side === 'options') writeList(out, bar, 'menubar');
    if (bar.facets.has(side))
      out.markup(`<div class="ui-menubar-${side}">`).nodes(bar.facets.get(side)).markup('</div>');
  }
}

export const menu = menuTag('menu', {
  description: 'A list of items and groups, in the page or opened by a `trigger`.',
  attributes: { ...OVERLAY, ...own('toggleable'), ...ignored('maxHeight stateful statefulGlobal') },
  render: (component, out) => writeMenu(out, component, '', component.flag('overlay'), () => writeList(out, component)),
});

export const tieredMenu = menuTag('tieredMenu', {
  description: 'A menu whose submenus open beside their labels.',
  attributes: { ...OVERLAY, ...FLYOUTS },
  render: (component, out) =>
    writeMenu(out, component, 'ui-tieredmenu', component.flag('overlay'), () => writeList(out, component)),
});

export const menubar = menuTag('tieredMenu', {
  description: 'A horizontal menu whose submenus drop down.',
  attributes: FLYOUTS,
  facets: ['start', 'options', 'end'],
  render: (component, out) => writeMenu(out, component, 'ui-menubar', fixed(false), () => writeOptions(out, component)),
});

export const megaMenu = menuTag('megaMenu', {
  description: 'A menu whose submenus show columns of groups, each a p:column.',
  attributes: { ...FLYOUTS, ...own('orientation'), ...ignored('activeIndex') },
  facets: ['start', 'options', 'end'],
  render(component, out) {
    out.when(
      derive(component.attribute('orientation'), (orientation) => orientation === 'vertical'),
      (part) => writeMenu(part, component, 'ui-megamenu', fixed(false), () => writeList(part, component)),
      (part) => writeMenu(part, component, 'ui-megamenu ui-menubar', fixed(false), () => writeOptions(part, component)),
    );
  },
});

export const contextMenu = menuTag('tieredMenu', {
  description: 'A menu that a right click opens, on the component that `for` names or anywhere in the page.',
  attributes: { ...own('beforeShow event for nodeType'), ...ignored('selectionMode targetFilter touchable') },
  render: (component, out) => writeMenu(out, component, 'ui-contextmenu', fixed(true), () => writeList(out, component)),
});

export const panelMenu = menuTag('panelMenu', {
  description: 'A menu whose submenus fold. The browser remembers which are open, unless `stateful` is false.',
  attributes: { ...own('multiple stateful'), ...ignored('statefulGlobal') },
  render(component, out) {
    const root = { class: 'ui-menu ui-panelmenu ui-widget ui-widget-content', widget: 'panelMenu' };
    writeRoot(out, component, 'div', { ...root, options: switches(component, 'multiple stateful', true) }, () =>
      writeList(out, component),
    );
  },
});

function writeNavigation(out: Writer, component: Component, className: string | Value): void {
  writeRoot(out, component, 'div', { class: classes(className, 'ui-widget'), widget: 'menu' }, () => {
    writeList(out, component);
    out.nodes(component.facets.get('options'));
  });
}

export const breadCrumb = menuTag('breadCrumb', {
  description: 'The path to the page, as links. The first shows a house, unless `homeDisplay` is `text`.',
  attributes: { ...own('homeDisplay'), ...ignored('homeIcon lastItemDisabled seo') },
  facets: ['options'],
  render(component, out) {
    const home = derive(component.attribute('homeDisplay'), (display) =>
      display === 'text' ? null : 'ui-breadcrumb-home',
    );
    writeNavigation(out, component, classes('ui-breadcrumb', home));
  },
});

export const steps = menuTag('steps', {
  description: 'Numbered steps, of which the one at `activeIndex` is marked.',
  attributes: { ...own('activeIndex readonly'), ...ignored('activeStepExecutable') },
  render: (component, out) => writeNavigation(out, component, 'ui-steps'),
});

export const tabMenu = menuTag('tabMenu', {
  description: 'Links or commands that look like tabs, of which the one at `activeIndex` is marked.',
  attributes: { ...own('activeIndex'), ...ignored('orientation') },
  render: (component, out) => writeNavigation(out, component, 'ui-tabmenu'),
});

function writeOpener(
  out: Writer,
  component: Component,
  suffix: string,
  className: string | Value,
  label: Value,
  face?: Write,
): void {
  out
    .markup('<button type="button" aria-haspopup="menu" aria-expanded="false"')
    .attribute('id', innerId(component, suffix))
    .attribute('class', classes('ui-button ui-widget', className))
    .attribute('aria-label', label)
    .attribute('disabled', onlyIf(component.flag('disabled'), 'disabled'))
    .markup('>');
  face?.(out);
  out.markup(`${glyph('down')}</button><div popover="manual"`);
  out
    .attribute('id', innerId(component, '_menu'))
    .attribute('class', classes('ui-menu ui-popup', component.attribute('menuStyleClass')));
  writeList(out.markup('>'), component);
  out.markup('</div>');
}

export const menuButton = menuTag('tieredMenu', {
  description: 'A button that opens a menu.',
  attributes: {
    ...BUTTON_FACE,
    ...own('buttonStyleClass disabled menuStyleClass'),
    ...ignored('appendTo collision maxHeight buttonStyle'),
  },
  visits: whileEnabled,
  render(component, out) {
    const label = orElse(
      buttonLabel(component),
      combine([component.attribute('value'), wording(component, 'menu', 'Menu')], (text, usual) =>
        text ? null : usual,
      ),
    );
    writeRoot(out, component, 'span', { class: 'ui-menubutton ui-widget', widget: 'menu' }, () =>
      writeOpener(out, component, '_button', component.attribute('buttonStyleClass'), label, () =>
        writeButtonFace(out, component),
      ),
    );
  },
});

export const splitButton = widget({
  ...command(),
  ...COMMAND_EVENTS,
  control: 'button',
  family: 'tieredMenu',
  labelledSuffix: '_button',
  description: 'A command button with a menu of further commands beside it.',
  attributes: {
    ...AJAX_COMMAND,
    ...BUTTON_FACE,
    ...html('title'),
    ...own('disabled menuStyleClass onclick'),
    ...ignored('appendTo filter type'),
  },
  bundles: ['menus'],
  setUp: setUpCommand,
  visits: whileEnabled,
  render(component, out) {
    const root = {
      class: 'ui-splitbutton ui-widget',
      widget: 'menu',
      attributes: { onclick: null },
      withoutBehaviors: true,
    };
    writeRoot(out, component, 'div', root, () => {
      out
        .markup('<button type="submit"')
        .attribute('id', innerId(component, '_button'))
        .attribute('name', component.clientIdValue)
        .attribute('class', buttonClass(component))
        .attribute('aria-label', buttonLabel(component))
        .attribute('onclick', component.attribute('onclick'))
        .attribute('disabled', onlyIf(component.flag('disabled'), 'disabled'));
      writeBehaviors(out, component, true);
      writePlainSubmit(out, component, true);
      writeButtonFace(out.markup('>'), component);
      const more = wording(component, 'moreCommands', 'More commands');
      writeOpener(
        out.markup('</button>'),
        component,
        '_menuButton',
        'ui-button-icon-only ui-splitbutton-menubutton',
        more,
      );
    });
  },
});
