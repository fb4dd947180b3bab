import {
  type Component,
  derive,
  fieldLabel,
  fixed,
  own,
  required,
  search,
  toText,
  type Value,
  type Writer,
  writeBehaviors,
} from '../../library/index.js';
import {
  classes,
  ignored,
  innerId,
  noteTargets,
  onlyIf,
  orElse,
  targetIds,
  texts,
  widget,
  widgetEvents,
  wording,
} from '../core/index.js';
import { CONTROL_SUFFIX, lockedAttribute, writeWrapper } from './field.js';

/** A handle is called what its field is called. */
function nameOf(slider: Component, index: number): Value {
  const expression = toText(slider.writtenAttribute('for').constant?.value).split(/[\s,]+/)[index];
  const [target] = expression ? search(slider, expression) : [];
  const label = target?.role === 'input' ? fieldLabel(target) : fixed(null);
  return orElse(slider.attribute('ariaLabel'), orElse(label, wording(slider, 'slider', 'Slider')));
}

function writeHandle(out: Writer, component: Component, index: number): void {
  out
    .markup('<input type="range" class="ui-slider-handle"')
    .attribute('id', innerId(component, index === 0 ? CONTROL_SUFFIX : '_end'))
    .attribute('aria-label', nameOf(component, index))
    .attribute('min', component.attribute('minValue'))
    .attribute('max', component.attribute('maxValue'))
    .attribute('step', component.attribute('step'))
    .attribute('disabled', lockedAttribute(component))
    .markup(' />');
}

export const slider = widget({
  description: 'A slider for the field that `for` names. With `range` it has two handles, for two fields.',
  attributes: {
    ...required('for'),
    ...own(
      'ariaLabel disabled display displayTemplate maxValue minValue onSlide onSlideEnd onSlideStart range readonly step type',
    ),
    ...ignored('animate touchable'),
  },
  labelledSuffix: CONTROL_SUFFIX,
  events: widgetEvents('slideEnd'),
  defaultEvent: 'slideEnd',
  eventDetails: (_event, { cursor, clientId }) => ({
    value: Number(cursor.context.paramValues(`${clientId}_value`)[0]),
  }),
  bundles: ['numbers'],
  setUp: (component) => noteTargets(component, 'for', 'display'),
  render(component, out) {
    const isRange = derive(component.attribute('range'), (range) => toText(range) === 'true');
    const isVertical = derive(component.attribute('type'), (type) => type === 'vertical');
    const wrapper = {
      element: 'div',
      class: classes('ui-slider', onlyIf(isRange, 'ui-slider-range'), onlyIf(isVertical, 'ui-slider-vertical')),
      widget: 'slider',
      options: {
        for: targetIds(component, 'for'),
        display: targetIds(component, 'display'),
        ...texts(component, 'displayTemplate onSlide onSlideEnd onSlideStart'),
      },
      extra: (part: Writer) => writeBehaviors(part, component),
    } as const;
    writeWrapper(out, component, wrapper, () => {
      writeHandle(out, component, 0);
      out.when(isRange, (part) => writeHandle(part, component, 1));
    });
  },
});
