/** p:menuitem and p:submenu. Each writes itself as the menu around it wants, so loops and fragments may stand between. */
import {
  ANCHOR,
  COMMAND_EVENTS,
  type Component,
  type ComponentTag,
  combine,
  command,
  computed,
  own,
  search,
  toBoolean,
  type Value,
  visibleChildren,
  type Write,
  type Writer,
} from '../../library/index.js';
import { AJAX_COMMAND, destinationOf, setUpCommand, writePlainSubmit } from '../commands/index.js';
import { classes, ignored, widget, writeRoot } from '../core/index.js';
import {
  type Entry,
  isOutOfReach,
  type Look,
  separatorMarkup,
  writeItem,
  writeItemBox,
  writeSubmenu,
} from './markup.js';

const plain = (): boolean => true;
const flyouts: Look = { submenus: () => 'flyout' };
const folds = (menu: Component): boolean => menu.flag('toggleable').constant?.value === true;

/** By the `family` of the menu's tag. */
export const LOOKS = {
  menu: { submenus: (_depth, menu) => (folds(menu) ? 'fold' : 'group'), isPlain: folds },
  tieredMenu: flyouts,
  megaMenu: { submenus: (depth) => (depth === 0 ? 'flyout' : 'group') },
  panelMenu: { submenus: () => 'fold', isPlain: plain },
  breadCrumb: { submenus: () => 'group', isPlain: plain },
  steps: { submenus: () => 'group', isPlain: plain, marks: 'ui-steps-item' },
  tabMenu: { submenus: () => 'group', isPlain: plain, marks: 'ui-tabmenuitem' },
} satisfies Record<string, Look>;

const lookOf = ({ family = '' }: Component): Look | undefined => (LOOKS as Record<string, Look>)[family];

function entryOf(component: Component): Entry {
  let [menu, depth] = [component, 0];
  while (!lookOf(menu) && menu.parent) {
    menu = menu.parent;
    if (menu.family === 'submenu') depth++;
  }
  const siblings = component.parent?.childComponents.filter(({ family }) => family === 'menuitem') ?? [];
  const before = siblings.slice(0, siblings.indexOf(component));
  // In a loop, each row holds all the siblings once.
  const position = computed((cursor) => {
    const earlierRows = component.parent === menu ? 0 : Math.max(0, cursor.index) * siblings.length;
    return earlierRows + before.filter((sibling) => sibling.isRendered(cursor)).length;
  });
  // Outside any menu, an item is a link in a list.
  return {
    menu,
    look: lookOf(menu) ?? LOOKS.breadCrumb,
    depth,
    position,
    attribute: (name) => component.attribute(name),
  };
}

/** The content of a menu or a submenu. Text between its tags is left out, as in PrimeFaces. */
export function writeEntries(out: Writer, parent: Component): void {
  const entry = entryOf(parent);
  for (const child of parent.childComponents) {
    const isRendered = computed((cursor) => child.isRendered(cursor));
    if (child.family === 'separator') out.when(isRendered, (part) => part.markup(separatorMarkup(entry)));
    else if (child.family !== 'column') out.nodes([child]);
    else
      out.when(isRendered, (part) => {
        part.markup('<li role="none"').attribute('class', classes('ui-megamenu-column', child.attribute('styleClass')));
        writeEntries(part.markup('><ul class="ui-menu-list" role="group">'), child);
        part.markup('</ul></li>');
      });
  }
}

const LINKING = ['url', 'href', 'outcome'];
const ACTING = ['action', 'actionListener', 'update', 'oncomplete'];

const isLink = (component: Component): Value<boolean> =>
  combine(
    LINKING.map((name) => component.attribute(name)),
    (...places) => places.some(Boolean),
  );

/** Outside a form, an item with nothing to do on the server only runs its `onclick`. */
const sends = (component: Component): boolean =>
  isLink(component).constant?.value !== true &&
  (search(component, '@form').length > 0 || ACTING.some((name) => component.has(name)));

const { process: commandProcess, ...COMMAND } = command();

export const menuitem = widget({
  ...COMMAND,
  ...COMMAND_EVENTS,
  control: 'link',
  family: 'menuitem',
  description: 'An item of a menu: a link when it has `url` or `outcome`, and otherwise a command.',
  attributes: {
    ...ANCHOR,
    ...AJAX_COMMAND,
    ...own('value icon iconPos escape ariaLabel disabled containerStyle containerStyleClass'),
    ...own('url href outcome fragment includeViewParams'),
    ...ignored('disableClientWindow badge'),
  },
  setUp(component) {
    if (sends(component)) setUpCommand(component);
  },
  process(component) {
    const processor = commandProcess?.(component);
    const locked = isOutOfReach(entryOf(component));
    return { decode: (participant) => (locked.get(participant.cursor) ? undefined : processor?.decode?.(participant)) };
  },
  render(component, out) {
    const entry = entryOf(component);
    if (!component.has('value') && visibleChildren(component).length > 0)
      return writeItemBox(out, entry, () => out.nodes(component.children));
    const address = destinationOf(component, component.has('url') ? 'url' : 'href');
    writeItem(out, entry, component.clientIdValue, (inner, attributes, face) => {
      const writeLink: Write = (part) =>
        writeRoot(
          part,
          component,
          'a',
          { attributes: { ...attributes, href: address }, withoutBehaviors: sends(component) },
          face,
        );
      const writeCommand: Write = (part) => {
        const extra: Write = (more) => sends(component) && writePlainSubmit(more, component, false);
        const target = { target: null, 'data-faces-target': component.attribute('target') };
        writeRoot(part, component, 'a', { attributes: { ...attributes, href: '#', ...target }, extra }, face);
      };
      inner.when(isLink(component), writeLink, writeCommand);
    });
  },
});

/** Nothing inside a disabled submenu or button takes part in a postback. */
export const whileEnabled: ComponentTag['visits'] = ({ parent }, cursor) =>
  !toBoolean(parent?.phaseAttribute('disabled').get(cursor));

export const submenu = widget({
  description: 'A part of a menu under a label.',
  attributes: { ...own('disabled escape expanded icon label'), ...ignored('title') },
  family: 'submenu',
  visits: whileEnabled,
  render: (component, out) =>
    writeSubmenu(out, entryOf(component), component.clientIdValue, (part) => writeEntries(part, component)),
});
