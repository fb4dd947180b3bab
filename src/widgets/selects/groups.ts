/** Selects that have a radio button or a check box for each option. */
import {
  badAttribute,
  type Component,
  type Cursor,
  combine,
  computed,
  derive,
  escapeHtml,
  isRefused,
  noteForTarget,
  own,
  remember,
  required,
  search,
  toText,
  type Value,
  type Writer,
  wholeNumber,
  writeAria,
  writeAttributes,
  writeBehaviors,
} from '../../library/index.js';
import { classes, ignored, onlyIf, widget } from '../core/index.js';
import { CONTROL_SUFFIX, countOf, FIELD, fieldEvents, spokenName, writeWrapper } from '../inputs/index.js';
import {
  chosenObject,
  inGroup,
  labelMarkup,
  optionsIn,
  type ShownOption,
  sectionsOf,
  selectWidget,
} from './options.js';

type InputMarkup = (option: ShownOption, id: string, cursor: Cursor, isOff?: boolean) => string;

/** Describes the `input` element of an option. Each has the select's handlers and behaviours, as in h:selectOneRadio. */
function inputOf(
  out: Writer,
  select: Component,
  type: 'radio' | 'checkbox',
  more?: (out: Writer) => void,
): InputMarkup {
  const disabled = select.flag('disabled');
  const shared = out.fragment((part) => {
    more?.(part);
    const forGroup = { class: null, style: null, 'aria-label': null, 'aria-labelledby': null };
    writeAttributes(part, select, { ...forGroup, id: null, type, name: select.clientIdValue, disabled: null });
    writeAria(select, part);
    writeBehaviors(part, select, true);
  });
  return ({ text, isChosen, isLocked, entry }, id, cursor, isOff) => {
    const state =
      (isChosen ? ' checked="checked"' : '') +
      (isLocked || isOff || disabled.get(cursor) ? ' disabled="disabled"' : '');
    return `<input id="${id}" value="${escapeHtml(text)}" data-control=""${state}${entry.attributes}${shared(cursor)} />`;
  };
}

interface Group {
  readonly type: 'radio' | 'checkbox';
  readonly class: string | Value;
  /** Of each label. */
  readonly itemClass: string;
  readonly options?: Readonly<Record<string, Value>>;
}

function writeGroup(out: Writer, component: Component, group: Group, content?: (out: Writer) => void): void {
  const wrapper = {
    element: 'div',
    class: classes(group.class, onlyIf(isRefused(component), 'ui-state-error')),
    widget: 'choices',
    options: group.options,
    extra: (part: Writer) =>
      part
        .markup(` role="${group.type === 'radio' ? 'radiogroup' : 'group'}"`)
        .attribute('aria-label', spokenName(component))
        .attribute('aria-labelledby', component.attribute('labelledBy')),
  } as const;
  writeWrapper(out, component, wrapper, content ?? (() => writeItems(out, component, group)));
}

function writeItems(out: Writer, component: Component, { type, itemClass }: Group): void {
  const input = inputOf(out, component, type);
  const columns = columnCount(component);
  out.dynamic((cursor) => {
    const prefix = component.clientId(cursor) + component.separator;
    const width = columns.get(cursor);
    const item = (option: ShownOption): string =>
      `<label class="${itemClass}">${input(option, prefix + option.index, cursor)}<span>${labelMarkup(option)}</span></label>`;
    return sectionsOf(component, cursor)
      .map(({ label, options }) => inGroup(label, inRows(options.map(item), width)))
      .join('');
  });
}

function inRows(items: readonly string[], width: number): string {
  if (width === 0) return items.join('');
  let rows = '';
  for (let start = 0; start < items.length; start += width)
    rows += `<span class="ui-choices-row">${items.slice(start, start + width).join('')}</span>`;
  return `<span class="ui-choices-grid">${rows}</span>`;
}

/** Zero when the options flow along a line. */
const columnCount = (component: Component): Value<number> =>
  combine([component.attribute('layout'), countOf(component, 'columns', 0)], (layout, columns) => {
    if (layout === 'pageDirection') return 1;
    return layout === 'lineDirection' ? 0 : (columns as number);
  });

/** With the custom layout, p:radioButton or p:checkbox places each option, in the facet `custom` or anywhere else. */
function writeChoices(out: Writer, component: Component, name: string, type: Group['type']): void {
  const layout = component.attribute('layout');
  const group = {
    type,
    class: classes(
      `ui-${name} ui-choices`,
      derive(layout, (given) => given === 'responsive' && 'ui-choices-responsive'),
    ),
    itemClass: 'ui-choice',
    options: { unselectable: component.flag('unselectable') },
  };
  out.when(
    derive(layout, (given) => given === 'custom'),
    (part) =>
      writeGroup(part, component, { ...group, class: `ui-${name}` }, () => part.nodes(component.facets.get('custom'))),
    (part) => writeGroup(part, component, group),
  );
}

const GROUP = { ...FIELD, ...own('columns layout'), ...ignored('flex plain') };
const MEMBERS = { bundles: ['toggles'], events: fieldEvents('itemSelect'), eventDetails: chosenObject };

export const selectOneRadio = selectWidget('one', {
  ...MEMBERS,
  description: 'A radio button for each option, in a line, in columns, or wherever p:radioButton puts them.',
  attributes: { ...GROUP, ...own('unselectable') },
  facets: ['custom'],
  render: (component, out) => writeChoices(out, component, 'selectoneradio', 'radio'),
});

export const selectManyCheckbox = selectWidget('many', {
  ...MEMBERS,
  description: 'A check box for each option, in a line, in columns, or wherever p:checkbox puts them.',
  attributes: GROUP,
  facets: ['custom'],
  render: (component, out) => writeChoices(out, component, 'selectmanycheckbox', 'checkbox'),
});

export const selectOneButton = selectWidget('one', {
  ...MEMBERS,
  description: 'A row of buttons, of which one can be pressed.',
  attributes: { ...FIELD, ...own('unselectable') },
  render: (component, out) =>
    writeGroup(out, component, {
      type: 'radio',
      class: 'ui-selectonebutton ui-buttonset',
      itemClass: 'ui-toggle-button',
      options: { unselectable: component.flag('unselectable', true) },
    }),
});

export const selectManyButton = selectWidget('many', {
  ...MEMBERS,
  description: 'A row of buttons, of which any number can be pressed.',
  attributes: FIELD,
  render: (component, out) =>
    writeGroup(out, component, {
      type: 'checkbox',
      class: 'ui-selectmanybutton ui-buttonset',
      itemClass: 'ui-toggle-button',
    }),
});

function writePlacedOption(out: Writer, component: Component, type: Group['type'], target: unknown): void {
  const [select] = search(component, toText(target));
  if (select?.role !== 'input') {
    out.dynamic(() => {
      throw badAttribute(`${component.tagName} needs a select as its target, and "${target}" names none.`);
    });
    return;
  }
  const input = inputOf(out, select, type, (part) => part.attribute('aria-label', component.attribute('ariaLabel')));
  const [index, disabled] = [component.attribute('itemIndex'), component.flag('disabled')];
  const markup = computed((cursor) => {
    const wanted = wholeNumber(index.get(cursor), 'itemIndex') ?? 0;
    const options = remember(select, cursor, 'options', () => optionsIn(select, cursor));
    const option = options.find((one) => one.index === wanted);
    return option
      ? input(option, component.clientId(cursor) + CONTROL_SUFFIX, cursor, disabled.get(cursor) === true)
      : '';
  }, index);
  const extra = (part: Writer): unknown =>
    part.attribute('title', component.attribute('title')).attribute('onchange', component.attribute('onchange'));
  writeWrapper(
    out,
    component,
    { class: type === 'radio' ? 'ui-radiobutton ui-placed' : 'ui-chkbox ui-placed', extra },
    () => out.html(markup),
  );
}

const placedOption = (type: Group['type'], description: string) =>
  widget({
    description,
    attributes: { ...required('for itemIndex'), ...own('ariaLabel disabled onchange title'), ...ignored('tabindex') },
    labelledSuffix: CONTROL_SUFFIX,
    bundles: ['toggles'],
    setUp: (component) => noteForTarget(component),
    render: (component, out) =>
      out.byValue(component.attribute('for'), (part, target) => writePlacedOption(part, component, type, target)),
  });

export const radioButton = placedOption('radio', 'One button of a p:selectOneRadio whose layout is `custom`.');
export const checkbox = placedOption('checkbox', 'One box of a p:selectManyCheckbox whose layout is `custom`.');
