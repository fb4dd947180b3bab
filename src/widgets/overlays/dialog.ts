/** Dialogs and sidebars. Both are the browser's own dialog element. */
import {
  assignIfWritable,
  type Component,
  combine,
  derive,
  fixed,
  own,
  type Value,
  type Write,
  type Writer,
} from '../../library/index.js';
import {
  classes,
  firedEvent,
  hasFacetOr,
  ignored,
  innerId,
  lateContent,
  lengthOf,
  noteTargets,
  onlyIf,
  orElse,
  styleWith,
  switches,
  targetIds,
  texts,
  widget,
  widgetEvents,
  wording,
  writeFacetOr,
  writeGlyphButton,
  writeRoot,
} from '../core/index.js';

export const EFFECTS = ignored('appendTo showEffect hideEffect');

export const DIALOG = {
  ...own('closable closeOnEscape header height visible width'),
  ...EFFECTS,
  ...ignored('responsive'),
};

export function dialogStyle(component: Component): Value {
  const length = (name: string): Value =>
    derive(component.attribute(name), (given) => (given === 'auto' ? '' : lengthOf(given)));
  return styleWith(component, {
    width: length('width'),
    '--height': length('height'),
    '--min-width': length('minWidth'),
    '--min-height': length('minHeight'),
  });
}

/** `buttons` come before the one that closes it. */
export function writeTitleBar(out: Writer, component: Component, buttons?: Write): void {
  out
    .markup('<div class="ui-dialog-titlebar"><span class="ui-dialog-title"')
    .attribute('id', innerId(component, '_title'))
    .markup('>');
  writeFacetOr(out, component, 'header');
  out.markup('</span>');
  buttons?.(out);
  out.when(component.flag('closable', true), (part) =>
    writeGlyphButton(part, 'ui-dialog-titlebar-close', 'close', wording(component, 'close', 'Close')),
  );
  out.markup('</div>');
}

const isLate = (component: Component): Value =>
  combine(
    [component.flag('dynamic'), component.has('dynamic') ? component.flag('visible') : fixed(false)],
    (dynamic, visible) => dynamic && !visible,
  );

function closingMembers({ members }: ReturnType<typeof lateContent>): typeof members {
  return {
    ...members,
    decodeAjax(participant) {
      const { component, cursor } = participant;
      if (firedEvent(cursor) === 'close') assignIfWritable(component.writtenAttribute('visible'), cursor, false);
      members.decodeAjax(participant);
    },
  };
}

const dialogContent = lateContent(isLate, 'ui-dialog-content');

export const dialog = widget({
  ...closingMembers(dialogContent),
  description: 'A window above the page, which `PF(name).show()` opens.',
  attributes: {
    ...DIALOG,
    ...own(
      'blockScroll draggable dynamic focus footer maximizable minHeight minWidth minimizable modal onHide onShow position resizable showHeader',
    ),
    ...ignored('appendToBody cache fitViewport global my positionType'),
  },
  facets: ['header', 'actions', 'footer'],
  events: widgetEvents('open close loadContent maximize restoreMaximize minimize restoreMinimize move'),
  defaultEvent: 'close',
  bundles: ['dialog'],
  setUp: (component) => noteTargets(component, 'focus'),
  render(component, out) {
    const hasTitleBar = component.flag('showHeader', true);
    const hasTitle = combine([hasTitleBar, hasFacetOr(component, 'header')], (bar, text) => bar && text);
    const root = {
      class: classes(
        'ui-dialog ui-widget',
        onlyIf(component.flag('resizable', true), 'ui-resizable'),
        onlyIf(component.flag('blockScroll'), 'ui-blocks-scroll'),
      ),
      widget: 'dialog',
      options: {
        ...switches(component, 'modal closeOnEscape visible'),
        ...switches(component, 'draggable', true),
        ...texts(component, 'onShow onHide position'),
        focus: targetIds(component, 'focus'),
      },
      attributes: {
        style: dialogStyle(component),
        'aria-labelledby': combine([hasTitle, innerId(component, '_title')], (titled, id) => (titled ? id : null)),
        'aria-label': combine(
          [hasTitle, orElse(component.attribute('header'), wording(component, 'dialog', 'Dialog'))],
          (titled, text) => (titled ? null : text),
        ),
      },
    };
    const buttons = (bar: Writer): void => {
      bar.nodes(component.facets.get('actions'));
      bar.when(component.flag('minimizable'), (part) =>
        writeGlyphButton(
          part,
          'ui-dialog-titlebar-minimize',
          'minus',
          wording(component, 'minimize', 'Minimize'),
          ' aria-pressed="false"',
        ),
      );
      bar.when(component.flag('maximizable'), (part) =>
        writeGlyphButton(
          part,
          'ui-dialog-titlebar-maximize',
          'maximize',
          wording(component, 'maximize', 'Maximize'),
          ' aria-pressed="false"',
        ),
      );
    };
    writeRoot(out, component, 'dialog', root, () => {
      out.when(hasTitleBar, (part) => writeTitleBar(part, component, buttons));
      dialogContent.write(out, component);
      out.when(hasFacetOr(component, 'footer'), (part) => {
        writeFacetOr(part.markup('<div class="ui-dialog-footer">'), component, 'footer');
        part.markup('</div>');
      });
    });
  },
});

const sidebarContent = lateContent(isLate, 'ui-dialog-content ui-sidebar-content');

export const sidebar = widget({
  ...closingMembers(sidebarContent),
  description: 'A panel at an edge of the window, which `PF(name).show()` opens.',
  attributes: {
    ...own('blockScroll dynamic fullScreen modal onHide onShow position showCloseIcon visible'),
    ...ignored('appendTo baseZIndex'),
  },
  facets: ['header'],
  events: widgetEvents('open close loadContent'),
  defaultEvent: 'close',
  bundles: ['dialog'],
  render(component, out) {
    const side = combine(
      [component.attribute('position'), component.flag('fullScreen')],
      (position, isFull) => `ui-sidebar-${isFull ? 'full' : position || 'left'}`,
    );
    const root = {
      class: classes('ui-dialog ui-sidebar ui-widget', side, onlyIf(component.flag('blockScroll'), 'ui-blocks-scroll')),
      widget: 'dialog',
      options: {
        ...switches(component, 'modal', true),
        ...switches(component, 'visible'),
        ...texts(component, 'onShow onHide'),
        closeOnEscape: fixed(true),
        dismissable: fixed(true),
      },
      attributes: { 'aria-label': wording(component, 'sidebar', 'Sidebar') },
    };
    writeRoot(out, component, 'dialog', root, () => {
      out
        .markup('<div class="ui-dialog-titlebar"><span class="ui-sidebar-header">')
        .nodes(component.facets.get('header'))
        .markup('</span>');
      out.when(component.flag('showCloseIcon', true), (part) =>
        writeGlyphButton(part, 'ui-sidebar-close', 'close', wording(component, 'close', 'Close')),
      );
      sidebarContent.write(out.markup('</div>'), component);
    });
  },
});
