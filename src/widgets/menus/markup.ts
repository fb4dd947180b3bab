/** The markup of a menu's entries, whether they are tags in the page or elements of a model. */
import {
  type Component,
  combine,
  derive,
  fixed,
  toBoolean,
  toText,
  type Value,
  type Write,
  type Writer,
} from '../../library/index.js';
import { classes, glyph, onlyIf, writeIcon } from '../core/index.js';

/** How a kind of menu shows what is in it. */
export interface Look {
  /** What a submenu at this depth is: a list that opens beside its label, a group under a heading, or one that folds. */
  submenus(depth: number, menu: Component): 'flyout' | 'group' | 'fold';
  /** It is a list of ordinary links, not a menu in the sense of WAI-ARIA. */
  isPlain?(menu: Component): boolean;
  /** The class of its items, if it marks the one at `activeIndex`. */
  readonly marks?: 'ui-steps-item' | 'ui-tabmenuitem';
}

export interface Entry {
  readonly menu: Component;
  readonly look: Look;
  /** The number of submenus around it. */
  readonly depth: number;
  /** Among the menu's rendered items, from 0. */
  readonly position: Value<number>;
  attribute(name: string): Value;
}

/** Writes the element of an item that can be chosen, with these attributes and this content. */
export type WriteLink = (out: Writer, attributes: Readonly<Record<string, string | Value>>, content: Write) => void;

const role = ({ look, menu }: Pick<Entry, 'look' | 'menu'>, name: string): string =>
  look.isPlain?.(menu) ? '' : ` role="${name}"`;

const stepsAhead = ({ menu, position }: Entry): Value<number> =>
  combine([position, menu.attribute('activeIndex')], (index, active) => Number(index) - Number(toText(active)));

/** Of the steps, only those already taken can be chosen, and only when the menu is not read-only. */
export function isOutOfReach(entry: Entry): Value<boolean> {
  if (entry.look.marks !== 'ui-steps-item') return fixed(false);
  return combine(
    [stepsAhead(entry), entry.menu.flag('readonly', true)],
    (ahead, readonly) => readonly === true || Number(ahead) >= 0,
  );
}

const isDisabled = (entry: Entry): Value<boolean> =>
  combine(
    [entry.attribute('disabled'), isOutOfReach(entry)],
    (disabled, locked) => toBoolean(disabled) || locked === true,
  );

function writeFace(out: Writer, entry: Entry, text: Value): void {
  const isStep = entry.look.marks === 'ui-steps-item';
  if (isStep)
    out
      .markup('<span class="ui-steps-number">')
      .text(derive(entry.position, (index) => Number(index) + 1))
      .markup('</span>');
  writeIcon(out, entry.attribute('icon'), 'ui-menuitem-icon');
  out
    .markup(`<span class="${isStep ? 'ui-steps-title' : 'ui-menuitem-text'}">`)
    .when(
      derive(entry.attribute('escape'), (escapes) => escapes === null || toBoolean(escapes)),
      (part) => part.text(text),
      (part) => part.html(text),
    )
    .markup('</span>');
}

/** The `li` of an item. */
export function writeItemBox(out: Writer, entry: Entry, content: Write): void {
  const { marks } = entry.look;
  const state = marks
    ? combine([stepsAhead(entry), isDisabled(entry)], (ahead, disabled) => {
        if (ahead === 0) return marks === 'ui-steps-item' ? 'ui-state-highlight' : 'ui-state-active';
        return disabled ? 'ui-state-disabled' : null;
      })
    : '';
  out
    .markup(`<li${role(entry, 'none')}`)
    .attribute('class', classes(marks ?? 'ui-menuitem', state, entry.attribute('containerStyleClass')))
    .attribute('style', entry.attribute('containerStyle'))
    .markup('>');
  content(out);
  out.markup('</li>');
}

export function writeItem(out: Writer, entry: Entry, id: Value, writeLink: WriteLink): void {
  const { look, menu, attribute } = entry;
  const face: Write = (part) => writeFace(part, entry, attribute('value'));
  const current = look.marks
    ? derive(stepsAhead(entry), (ahead) => (ahead !== 0 ? null : look.marks === 'ui-steps-item' ? 'step' : 'page'))
    : fixed(null);
  const isPlain = look.isPlain?.(menu);
  const label = combine(
    ['ariaLabel', 'value', 'title'].map(attribute),
    (given, text, title) => given || (text ? null : title || null),
  );
  const shared = {
    'aria-current': current,
    'aria-label': label,
    ...(isPlain ? {} : { role: 'menuitem', tabindex: '-1' }),
  };
  const iconSide = derive(attribute('iconPos'), (side) => (side === 'right' ? 'ui-menuitem-icon-right' : null));
  const className = (state = ''): Value => classes('ui-menuitem-link', state, iconSide, attribute('styleClass'));
  const writeDisabled: Write = (part) => {
    const attributes = { id, role: 'link', ...shared, 'aria-disabled': 'true', class: className('ui-state-disabled') };
    writeAnchor(part, { ...attributes, style: attribute('style'), title: attribute('title') }, face);
  };
  writeItemBox(out, entry, () =>
    out.when(isDisabled(entry), writeDisabled, (part) => writeLink(part, { ...shared, class: className() }, face)),
  );
}

export const writeAnchor: WriteLink = (out, attributes, content) => {
  out.markup('<a');
  for (const [name, value] of Object.entries(attributes))
    out.attribute(name, typeof value === 'string' ? fixed(value) : value);
  out.markup('>');
  content(out);
  out.markup('</a>');
};

export function writeSubmenu(out: Writer, entry: Entry, id: Value, content: Write): void {
  const { look, menu, depth, attribute } = entry;
  const kind = look.submenus(depth, menu);
  const label = attribute('label');
  const disabled = derive(attribute('disabled'), toBoolean);
  const state = onlyIf(disabled, 'ui-state-disabled');
  const writeList = (marks: string): void => {
    out
      .markup(`<ul${marks}`)
      .attribute('aria-label', label)
      .markup('>')
      .when(disabled, () => {}, content)
      .markup('</ul>');
  };
  out
    .markup(`<li${role(entry, 'none')}`)
    .attribute('id', id)
    .attribute('class', classes(`ui-menu-parent ui-menu-${kind}`, attribute('styleClass')))
    .attribute('style', attribute('style'))
    .markup('>');
  if (kind === 'flyout') {
    const attributes = { role: 'menuitem', tabindex: '-1', 'aria-haspopup': 'menu', 'aria-expanded': 'false' };
    writeAnchor(
      out,
      {
        ...attributes,
        class: classes('ui-menuitem-link ui-submenu-link', state),
        'aria-disabled': onlyIf(disabled, 'true'),
      },
      () => {
        writeFace(out, entry, label);
        out.markup(glyph('right'));
      },
    );
    writeList(' class="ui-menu-list ui-menu-child ui-popup" role="menu" popover="manual"');
  } else if (kind === 'group') {
    out.markup(`<div class="ui-submenu-label"${look.isPlain?.(menu) ? '' : ' aria-hidden="true"'}>`);
    writeFace(out, entry, label);
    out.markup('</div>');
    writeList(` class="ui-menu-list"${role(entry, 'group')}`);
  } else {
    // In a panel menu a submenu starts folded, and in p:menu unfolded.
    const isOpen = derive(attribute('expanded'), (expanded) =>
      expanded === null ? menu.has('toggleable') : toBoolean(expanded),
    );
    out
      .markup('<details')
      .attribute('open', onlyIf(isOpen, 'open'))
      .markup('><summary')
      .attribute('class', classes('ui-submenu-label', state))
      .markup('>');
    writeFace(out, entry, label);
    out.markup(`${glyph('right')}</summary>`);
    writeList(' class="ui-menu-list"');
    out.markup('</details>');
  }
  out.markup('</li>');
}

export const separatorMarkup = (entry: Pick<Entry, 'look' | 'menu'>): string =>
  `<li class="ui-menu-separator"${role(entry, 'separator') || ' aria-hidden="true"'}></li>`;
