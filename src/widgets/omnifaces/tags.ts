/** The small tags that have no standard counterpart. */
import {
  type BuildTag,
  COMPONENT,
  CONTROL,
  type ComponentTag,
  type Cursor,
  computed,
  element,
  evaluate,
  field,
  fieldLabel,
  fileKind,
  flags,
  formatMessage,
  html,
  noteFileField,
  own,
  remember,
  required,
  sizeText,
  sourceUrl,
  toText,
  writeAria,
} from '../../library/index.js';
import { ignored, orElse, switches, widget, writeRoot } from '../core/index.js';

export const importFunctions: BuildTag = {
  kind: 'build',
  description:
    'Gives the rest of its file the module of WEB-INF/functions that is named as the class is, under that prefix or `var`.',
  attributes: { ...required('type'), ...own('var') },
  declares({ type = '', var: prefix }) {
    const name = type.replace(/.*[.$]/, '');
    return [prefix ?? name, `postback.functions/${name}`];
  },
  // The parser has done all that it asks.
  expand() {},
};

export const tagAttribute: BuildTag = {
  kind: 'build',
  description:
    'Declares an attribute of a tag file, which then has its `default` or null unless it is given, whatever is defined further out.',
  attributes: { ...required('name'), ...own('default') },
  expand(tag, expansion) {
    const name = expansion.text(tag, 'name');
    if (name !== null) expansion.defineUnlessGiven(tag, name, 'default');
  },
};

export const conditionalComment: ComponentTag = {
  kind: 'component',
  description: 'Markup for old versions of Internet Explorer. It is left out.',
  attributes: { ...COMPONENT, ...required('if') },
  elementless: true,
  render() {},
};

export const deferredScript: ComponentTag = {
  kind: 'component',
  description: 'A script from a resource library, which runs once the page has been read.',
  attributes: { ...COMPONENT, ...required('name'), ...own('library'), ...ignored('onbegin onsuccess onerror group') },
  render: (component, out) =>
    out.markup('<script defer="defer"').attribute('src', sourceUrl(component)).markup('></script>'),
};

export const highlight = widget({
  description: 'Gives `styleClass` to the fields that have been refused, and the focus to the first of them.',
  attributes: own('focus'),
  bundles: ['omnifaces'],
  render(component, out) {
    const options = {
      className: orElse(component.attribute('styleClass'), 'error'),
      ...switches(component, 'focus', true),
    };
    writeRoot(out, component, 'span', { widget: 'highlight', options, attributes: { hidden: '', class: null } });
  },
});

/** As in the attribute `accept`: endings, types, and types with a star. */
function isAccepted({ name, type }: { name: string; type: string }, accept: string): boolean {
  return accept
    .toLowerCase()
    .split(/\s*,\s*/)
    .some((kind) =>
      kind.startsWith('.')
        ? name.toLowerCase().endsWith(kind)
        : `${type.toLowerCase()}*`.startsWith(kind.endsWith('*') ? kind.replace(/\*(\/\*)?$/, '') : `${kind}*`),
    );
}

export const inputFile: ComponentTag = {
  ...field((component) => ({
    ...fileKind(component),
    check(value, { cursor }) {
      const { context } = cursor;
      const text = (name: string): string => toText(evaluate(component.phaseAttribute(name), cursor));
      const label = toText(fieldLabel(component).get(cursor)) || component.clientId(cursor);
      for (const file of [value ?? []].flat() as { name: string; type: string; size: number }[]) {
        const refuse = (name: string, usual: string, limit: string): never =>
          context.reject(formatMessage(cursor, text(name) || usual, [label, file.name, limit]));
        if (text('accept') && !isAccepted(file, text('accept')))
          refuse('acceptMessage', '{0}: {1} is not of the type {2}.', text('accept'));
        if (text('maxsize') && file.size > Number(text('maxsize')))
          refuse(
            'maxsizeMessage',
            '{0}: {1} is larger than {2}.',
            sizeText(Number(text('maxsize')), context.locale.tag),
          );
      }
    },
  })),
  control: 'file',
  description: 'As h:inputFile, but the server checks `accept` and `maxsize`.',
  attributes: {
    ...CONTROL,
    ...html('accept'),
    ...flags('multiple'),
    ...own('acceptMessage maxsize maxsizeMessage'),
    ...ignored('directory'),
  },
  setUp: noteFileField,
  render: (component, out) =>
    element(out, component, 'input', { type: 'file', name: component.clientIdValue }, undefined, {
      extra: (part) => writeAria(component, part),
    }),
};

export const resourceInclude: ComponentTag = {
  kind: 'component',
  description: 'The markup of another view. Any other path, such as that of a servlet, is marked as unsupported.',
  attributes: { ...COMPONENT, ...required('path') },
  elementless: true,
  render(component, out) {
    const path = component.attribute('path');
    const include = (cursor: Cursor): string | Promise<string> => {
      const { pathname, searchParams } = new URL(toText(path.get(cursor)), `file://${cursor.context.viewId}`);
      if (!pathname.endsWith('.xhtml')) return `<span data-faces-unsupported="${component.tagName}"></span>`;
      return cursor.context.renderToString(decodeURI(pathname), { params: Object.fromEntries(searchParams) });
    };
    out.html(computed((cursor) => remember(component, cursor, 'markup', () => include(cursor)), path));
  },
};
