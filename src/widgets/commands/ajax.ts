/** The tags that send Ajax requests for other components, or follow them. */
import {
  type AttachedTag,
  addListener,
  attachedAttribute,
  behaviorTag,
  evaluate,
  own,
  required,
} from '../../library/index.js';
import {
  addOwnRequest,
  ignored,
  orElse,
  REQUEST,
  requestBehavior,
  setUpAutoUpdate,
  targetsIn,
  texts,
  updateAlways,
  type WidgetTag,
  widget,
  widgetEvents,
  writeRoot,
} from '../core/index.js';

/** Pages often write f:ajax's names here. */
const STANDARD_NAMES: Readonly<Record<string, string>> = { process: 'execute', update: 'render' };

export const ajax: WidgetTag = {
  ...behaviorTag({
    description: 'Sends an Ajax request on an event of its parent, or of each component that it is wrapped round.',
    attributes: { ...REQUEST, ...own('disabled execute immediate listener render skipChildren') },
    behavior(attribute, component) {
      const either = (name: string) =>
        STANDARD_NAMES[name] ? orElse(attribute(name), attribute(STANDARD_NAMES[name])) : attribute(name);
      return { ...requestBehavior(component, either, '@this'), disabled: attribute('disabled') };
    },
  }),
  bundles: [],
};

export const autoUpdate: AttachedTag = {
  kind: 'attached',
  description: 'Has every Ajax request update its parent.',
  attributes: { ...own('disabled'), ...ignored('on') },
  attach: (component, attachment) => updateAlways(component, attachedAttribute(attachment, 'disabled', component)),
};

export const resetInput: AttachedTag = {
  kind: 'attached',
  description: 'Forgets what was entered in its targets before the action, so that they show the model again.',
  attributes: { ...required('target'), ...own('for'), ...ignored('clearModel') },
  holder: 'actionSource',
  attach(component, attachment) {
    const target = attachedAttribute(attachment, 'target', component);
    addListener(component, 'action', (_event, cursor) => {
      for (const id of targetsIn(evaluate(target, cursor)).ids)
        cursor
          .handleOf(component)
          .findComponent(id === '@all' ? '@root' : id)
          ?.resetValue();
    });
  },
};

export const fragment = widget({
  description: 'A part of a page that the requests from inside it process and update, unless they name something else.',
  attributes: own('autoUpdate process update'),
  family: 'fragment',
  setUp: setUpAutoUpdate,
  render: (component, out) =>
    writeRoot(out, component, 'div', { class: 'ui-fragment' }, () => out.nodes(component.children)),
});

const STAGES = ['default', 'start', 'success', 'error', 'complete'];

export const ajaxStatus = widget({
  description: 'Shows a facet and runs a script as Ajax requests start and end.',
  attributes: own('delay onstart onsuccess onerror oncomplete'),
  facets: STAGES,
  bundles: ['commands'],
  render(component, out) {
    const options = texts(component, 'delay onstart onsuccess onerror oncomplete');
    writeRoot(out, component, 'div', { widget: 'ajaxStatus', options, attributes: { role: 'status' } }, () => {
      for (const stage of STAGES.filter((name) => component.facets.has(name))) {
        out
          .markup(`<div data-stage="${stage}"${stage === 'default' ? '' : ' hidden'}>`)
          .nodes(component.facets.get(stage))
          .markup('</div>');
      }
    });
  },
});

export const ajaxExceptionHandler = widget({
  description:
    'Runs a script, and updates components, when an Ajax request has failed with an error of the application.',
  attributes: own('onexception type update'),
  events: widgetEvents('update'),
  bundles: ['commands'],
  setUp(component) {
    if (component.has('update')) addOwnRequest(component, 'update', '@none');
  },
  render(component, out) {
    const options = texts(component, 'onexception type');
    writeRoot(out, component, 'span', { widget: 'ajaxExceptionHandler', options, attributes: { hidden: '' } });
  },
});
