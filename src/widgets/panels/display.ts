/** The small tags that only show something. */
import {
  applicationAddress,
  type Component,
  combine,
  computed,
  derive,
  evaluate,
  fixed,
  html,
  own,
  toText,
  type Value,
  visibleChildren,
} from '../../library/index.js';
import {
  classes,
  ignored,
  isGiven,
  lengthOf,
  onlyIf,
  orElse,
  ownField,
  styleWith,
  switches,
  texts,
  widget,
  widgetEvents,
  wording,
  writeGlyphButton,
  writeIcon,
  writeRoot,
} from '../core/index.js';

const PANELS = { bundles: ['panels'] };

/** Such as `ui-tag-danger`, from an attribute. */
const variant = (component: Component, prefix: string, attribute: string): Value =>
  derive(component.attribute(attribute), (name) => name && `${prefix}-${toText(name)}`);

export const spacer = widget({
  description: 'Empty room of a given size.',
  attributes: { ...own('height width'), ...html('title') },
  render(component, out) {
    const length = (name: string): Value => derive(component.attribute(name), (given) => lengthOf(given ?? 1));
    const style = styleWith(component, {
      display: fixed('inline-block'),
      width: length('width'),
      height: length('height'),
    });
    writeRoot(out, component, 'span', { class: 'ui-spacer', attributes: { style } });
  },
});

export const separator = widget({
  ...PANELS,
  description: 'A line across the page, a toolbar or a menu.',
  attributes: html('title'),
  family: 'separator',
  render: (component, out) => writeRoot(out, component, 'hr', { class: 'ui-separator' }),
});

export const divider = widget({
  ...PANELS,
  description: 'A line, with its content in it.',
  attributes: own('align layout type'),
  family: 'separator',
  render(component, out) {
    const className = classes(
      'ui-divider ui-widget',
      ...['align', 'layout', 'type'].map((name) => variant(component, 'ui-divider', name)),
    );
    const hasContent = visibleChildren(component).length > 0;
    writeRoot(
      out,
      component,
      'div',
      { class: className, attributes: { role: hasContent ? null : 'separator' } },
      () => hasContent && out.markup('<div class="ui-divider-content">').nodes(component.children).markup('</div>'),
    );
  },
});

export const tag = widget({
  ...PANELS,
  description: 'A short label in the colour of a severity.',
  attributes: own('icon rounded severity value'),
  render(component, out) {
    const className = classes(
      'ui-tag ui-widget',
      variant(component, 'ui-tag', 'severity'),
      onlyIf(component.flag('rounded'), 'ui-tag-rounded'),
    );
    writeRoot(out, component, 'span', { class: className }, () => {
      writeIcon(out, component.attribute('icon'));
      out.text(component.attribute('value')).nodes(component.children);
    });
  },
});

export const badge = widget({
  ...PANELS,
  description: 'A count or a dot, by itself or at the corner of its content.',
  attributes: { ...own('icon severity size value visible'), ...ignored('iconPos') },
  render(component, out) {
    const className = classes(
      'ui-badge ui-widget',
      variant(component, 'ui-badge', 'severity'),
      variant(component, 'ui-badge', 'size'),
    );
    const hidden = onlyIf(
      derive(component.flag('visible', true), (visible) => !visible),
      '',
    );
    const content = (): void => {
      writeIcon(out, component.attribute('icon'));
      out.text(component.attribute('value'));
    };
    if (visibleChildren(component).length === 0)
      return writeRoot(out, component, 'span', { class: className, attributes: { hidden } }, content);
    writeRoot(out, component, 'span', { class: 'ui-overlay-badge' }, () => {
      out
        .nodes(component.children)
        .markup('<span')
        .attribute('class', className)
        .attribute('hidden', hidden)
        .markup('>');
      content();
      out.markup('</span>');
    });
  },
});

export const avatar = widget({
  ...PANELS,
  description: "A person's picture, icon or initials.",
  attributes: { ...own('icon label shape size'), ...html('title'), ...ignored('dynamicColor gravatar') },
  render(component, out) {
    const className = classes(
      'ui-avatar ui-widget',
      variant(component, 'ui-avatar', 'shape'),
      variant(component, 'ui-avatar', 'size'),
    );
    const initials = derive(component.attribute('label'), (label) => {
      const words = toText(label).trim().split(/\s+/);
      return words.length > 1 ? [words[0], words.at(-1)].map((word = '') => [...word][0]).join('') : words[0];
    });
    writeRoot(out, component, 'span', { class: className }, () => {
      writeIcon(out, component.attribute('icon'));
      out.text(initials).nodes(component.children);
    });
  },
});

export const chip = widget({
  ...PANELS,
  description: 'A label with an icon or a picture, which may be removable.',
  attributes: { ...own('icon image label removable'), ...html('title'), ...ignored('removeIcon') },
  events: { ...widgetEvents('close'), select: 'click' },
  defaultEvent: 'close',
  render: (component, out) =>
    writeRoot(
      out,
      component,
      'span',
      { class: 'ui-chip ui-widget', widget: component.has('removable') ? 'chip' : undefined },
      () => {
        const image = applicationAddress(component.attribute('image'));
        out.when(isGiven(image), (part) => part.markup('<img alt=""').attribute('src', image).markup(' />'));
        writeIcon(out, component.attribute('icon'));
        out
          .markup('<span class="ui-chip-text">')
          .text(component.attribute('label'))
          .nodes(component.children)
          .markup('</span>');
        out.when(component.flag('removable'), (part) =>
          writeGlyphButton(part, 'ui-chip-remove-icon', 'close', wording(component, 'remove', 'Remove')),
        );
      },
    ),
});

const percentOf = (value: unknown): number => Math.max(0, Math.min(100, Number(toText(value)) || 0));

export const progressBar = widget({
  ...PANELS,
  description: 'How far something has come, from 0 to 100. With `ajax`, it asks the server from `start()` on.',
  attributes: {
    ...own('ajax displayOnly global interval labelTemplate mode oncomplete severity title value'),
    ...ignored('animationDuration disabled'),
  },
  events: widgetEvents('complete progress start'),
  defaultEvent: 'complete',
  decodeAjax({ component, cursor }) {
    if (ownField(component, cursor, '_poll') !== undefined)
      cursor.context.addCallbackParam('progress', percentOf(evaluate(component.phaseAttribute('value'), cursor)));
  },
  render(component, out) {
    const template = component.attribute('labelTemplate');
    out.hold(derive(component.attribute('value'), percentOf), (part, percent) => {
      const root = {
        class: classes(
          'ui-progressbar ui-widget',
          variant(component, 'ui-progressbar', 'mode'),
          variant(component, 'ui-progressbar', 'severity'),
        ),
        widget: 'progressBar',
        options: {
          ...texts(component, 'interval labelTemplate oncomplete'),
          ...switches(component, 'ajax'),
          ...switches(component, 'global', true),
        },
        attributes: {
          role: 'progressbar',
          'aria-valuenow': percent,
          'aria-label': orElse(component.attribute('title'), wording(component, 'progress', 'Progress')),
        },
      };
      writeRoot(part, component, 'div', root, () => {
        part
          .markup('<div class="ui-progressbar-track"><div class="ui-progressbar-value" style="width:')
          .text(percent)
          .markup('%"></div></div><span class="ui-progressbar-label">');
        part
          .text(combine([template, percent], (text, value) => toText(text).replaceAll('{value}', toText(value))))
          .markup('</span>');
      });
    });
  },
});

export const clock = widget({
  ...PANELS,
  description: 'The time, by the browser\'s clock or, with `mode="server"`, by the server\'s.',
  attributes: { ...own('mode pattern timeZone'), ...ignored('autoSync displayMode syncInterval') },
  render(component, out) {
    const mode = component.attribute('mode');
    const options = {
      ...texts(component, 'pattern timeZone'),
      now: computed((cursor) => (mode.get(cursor) === 'server' ? Date.now() : null)),
      locale: computed(({ context }) => context.locale.tag),
    };
    writeRoot(out, component, 'span', {
      class: 'ui-clock ui-widget',
      widget: 'clock',
      options,
      attributes: { role: 'timer' },
    });
  },
});
