/** The rich text editor, which is Quill. What it submits is markup, so the server removes all that could run. */
import {
  type Component,
  type Cursor,
  converterOf,
  derive,
  evaluate,
  field,
  own,
  shownValue,
  toBoolean,
  toText,
} from '../../library/index.js';
import {
  classes,
  ignored,
  innerId,
  lengthOf,
  orElse,
  styleWith,
  switches,
  texts,
  type WidgetTag,
  widget,
  wording,
  writeRoot,
} from '../core/index.js';
import { FIELD, spokenName, stateClasses } from '../inputs/index.js';

export type Sanitise = (markup: string, rules: object) => string;

const ALLOWED = {
  allowBlocks: 'p br h1 h2 h3 h4 h5 h6 ol ul li blockquote pre div',
  allowFormatting: 'b strong i em u s sub sup code span',
  allowLinks: 'a',
  allowImages: 'img',
};
const COLOUR = [/^(#[\da-f]{3,8}|rgba?\([\d\s.,%]+\)|[a-z]+)$/i];

function rulesOf(component: Component, cursor: Cursor): object {
  const allows = (name: string): boolean => toBoolean(evaluate(component.phaseAttribute(name), cursor) ?? true);
  return {
    allowedTags: Object.entries(ALLOWED).flatMap(([name, tags]) => (allows(name) ? tags.split(' ') : [])),
    allowedAttributes: {
      '*': allows('allowStyles') ? ['style'] : [],
      a: ['href'],
      img: ['src', 'alt', 'width', 'height'],
    },
    allowedClasses: { '*': ['ql-*'] },
    allowedStyles: { '*': { color: COLOUR, 'background-color': COLOUR, 'text-align': [/^[a-z]+$/] } },
    allowedSchemes: ['http', 'https', 'mailto', 'tel'],
    allowedSchemesByTag: { img: ['http', 'https', 'data'] },
  };
}

export const editorTag = (sanitise: Sanitise): WidgetTag =>
  widget({
    ...field((component) => {
      const converter = converterOf(component);
      const parse = (submitted: unknown, cursor: Cursor): unknown => {
        const isSecure = toBoolean(evaluate(component.phaseAttribute('secure'), cursor) ?? true);
        const markup = isSecure ? sanitise(toText(submitted), rulesOf(component, cursor)) : toText(submitted);
        // An empty paragraph must not satisfy `required`.
        return converter.parse(/^(\s|<\/?(p|br) ?\/?>)*$/.test(markup) ? '' : markup, cursor);
      };
      return { converter: { parse, format: converter.format } };
    }),
    description: 'An editor for formatted text. The bean gets HTML from which scripts have been removed.',
    attributes: {
      ...FIELD,
      ...own(`${Object.keys(ALLOWED).join(' ')} allowStyles height placeholder secure toolbarVisible width`),
      ...ignored('controls formats maxlength'),
    },
    facets: ['toolbar'],
    bundles: ['packages/quill', 'editor'],
    render(component, out) {
      const options = {
        ...texts(component, 'placeholder'),
        ...switches(component, 'disabled readonly'),
        ...switches(component, 'toolbarVisible allowLinks allowImages', true),
        label: orElse(spokenName(component), wording(component, 'editor', 'Text')),
      };
      const sizes = {
        width: derive(component.attribute('width'), lengthOf),
        '--height': derive(component.attribute('height'), lengthOf),
      };
      const attributes = { style: styleWith(component, sizes), disabled: null, readonly: null, 'aria-label': null };
      writeRoot(
        out,
        component,
        'div',
        {
          class: classes('ui-texteditor ui-widget', stateClasses(component)),
          widget: 'textEditor',
          options,
          attributes,
        },
        () => {
          if (component.facets.has('toolbar'))
            out.markup('<div class="ui-editor-toolbar">').nodes(component.facets.get('toolbar')).markup('</div>');
          out
            .markup('<div class="ui-editor-text"></div><input type="hidden"')
            .attribute('id', innerId(component, '_input'))
            .attribute('name', component.clientIdValue)
            .attribute('value', shownValue(component))
            .markup(' />');
        },
      );
    },
  });
