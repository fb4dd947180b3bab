/** Buttons and links: those that run an action, and those that lead somewhere by GET. */
import {
  ACTION_SOURCE,
  ANCHOR,
  ajaxEventsOf,
  applicationAddress,
  COMMAND_EVENTS,
  type Component,
  combine,
  command,
  derive,
  FOCUSABLE,
  fixed,
  flags,
  outcomeUrl,
  own,
  submitAttribute,
  toBoolean,
  toText,
  type Value,
  type Writer,
  withParameters,
  writeText,
} from '../../library/index.js';
import {
  addOwnRequest,
  classes,
  ignored,
  isGiven,
  orElse,
  REQUEST,
  widget,
  widgetEvents,
  writeIcon,
  writeRoot,
} from '../core/index.js';

/** The attributes of a tag that runs an action, by Ajax unless `ajax` is false. */
export const AJAX_COMMAND = {
  ...ACTION_SOURCE,
  ...REQUEST,
  ...own('ajax'),
  ...ignored('validateClient disableOnAjax'),
};
export const BUTTON_FACE = own('value icon iconPos escape ariaLabel');
/** There is no dialog framework, so `dialogReturn` never fires. A page that listens for it is still shown. */
const EVENTS = { ...COMMAND_EVENTS, events: { ...COMMAND_EVENTS.events, ...widgetEvents('dialogReturn') } };
const DESTINATION = own('disabled disableClientWindow fragment href includeViewParams outcome');

/** For `setUp`. With an f:ajax or a p:ajax for its click, the command leaves the request to that. */
export function setUpCommand(component: Component): void {
  const sendsNothing = combine(
    [component.flag('ajax', true), component.attribute('type')],
    (ajax, type) => !ajax || type === 'button' || type === 'reset',
  );
  const isTaken = ajaxEventsOf(component).some((event) => event === 'action' || event === 'click');
  if (!isTaken && sendsNothing.constant?.value !== true) addOwnRequest(component, 'action', '@form', sendsNothing);
}

/** What submits a link, or a button with parameters, when the command does not use Ajax. */
export function writePlainSubmit(out: Writer, component: Component, isButton: boolean): void {
  out.when(
    component.flag('ajax', true),
    () => {},
    (part) => part.html(submitAttribute(component, isButton ? fixed(false) : undefined)),
  );
}

export function buttonClass(component: Component): Value {
  const parts = [
    isGiven(component.attribute('value')),
    isGiven(component.attribute('icon')),
    component.attribute('iconPos'),
  ];
  const hasChildren = component.childComponents.some(({ role }) => role === 'output');
  return combine(parts, (hasText, hasIcon, position) => {
    if (!hasIcon) return 'ui-button ui-widget ui-button-text-only';
    if (!hasText && !hasChildren) return 'ui-button ui-widget ui-button-icon-only';
    return `ui-button ui-widget ui-button-text-icon-${position === 'right' ? 'right' : 'left'}`;
  });
}

/** Without a text, its title names it. */
export const buttonLabel = (component: Component): Value =>
  combine(
    ['ariaLabel', 'value', 'title'].map((name) => component.attribute(name)),
    (label, text, title) => label || (text ? null : title || null),
  );

export function writeButtonFace(out: Writer, component: Component): void {
  const value = component.attribute('value');
  writeIcon(out, component.attribute('icon'), 'ui-button-icon-left');
  out.when(isGiven(value), (part) => {
    writeText(component, part.markup('<span class="ui-button-text ui-c">'), value);
    part.markup('</span>');
  });
}

export const commandButton = widget({
  ...command(),
  ...EVENTS,
  control: 'button',
  description: 'A button that runs an action, by Ajax unless `ajax` is false.',
  attributes: {
    ...FOCUSABLE,
    ...AJAX_COMMAND,
    ...BUTTON_FACE,
    ...flags('disabled'),
    ...own('type'),
    ...ignored('alt label image'),
  },
  setUp: setUpCommand,
  render(component, out) {
    const type = derive(component.attribute('type'), (given) =>
      given === 'button' || given === 'reset' ? given : 'submit',
    );
    const attributes = { type, name: component.clientIdValue, 'aria-label': buttonLabel(component) };
    const extra = (part: Writer): void => writePlainSubmit(part, component, true);
    writeRoot(out, component, 'button', { class: buttonClass(component), attributes, extra }, () => {
      writeButtonFace(out, component);
      out.nodes(component.children);
    });
  },
});

function writeLinkContent(out: Writer, component: Component): void {
  writeText(component, out, component.attribute('value'));
  out.nodes(component.children);
}

/** A disabled link has no address and no handler. */
function writeDisabledLink(
  out: Writer,
  component: Component,
  className: string | Value,
  content: (out: Writer) => void,
): void {
  const attributes = { role: 'link', 'aria-disabled': 'true', onclick: null, target: null, tabindex: null };
  writeRoot(
    out,
    component,
    'span',
    { class: classes(className, 'ui-state-disabled'), attributes, withoutBehaviors: true },
    content,
  );
}

export const commandLink = widget({
  ...command(),
  ...EVENTS,
  control: 'link',
  description: 'A link that runs an action, by Ajax unless `ajax` is false.',
  attributes: { ...ANCHOR, ...AJAX_COMMAND, ...own('ariaLabel disabled escape target value'), ...ignored('type') },
  setUp: setUpCommand,
  render(component, out) {
    const className = 'ui-commandlink ui-widget';
    const content = (part: Writer): void => writeLinkContent(part, component);
    const attributes = {
      href: '#',
      'aria-label': buttonLabel(component),
      'data-faces-target': component.attribute('target'),
    };
    const extra = (part: Writer): void => writePlainSubmit(part, component, false);
    out.when(
      component.flag('disabled'),
      (part) => writeDisabledLink(part, component, className, content),
      (part) => writeRoot(part, component, 'a', { class: className, attributes, extra }, content),
    );
  },
});

/** Where `href`, or else `outcome`, leads. Null when the component is disabled or leads nowhere. */
export function destinationOf(component: Component, addressAttribute = 'href'): Value {
  if (!component.has(addressAttribute)) return outcomeUrl(component);
  const address = withParameters(component, orElse(applicationAddress(component.attribute(addressAttribute)), '#'));
  return combine([address, component.flag('disabled')], (url, disabled) => (toBoolean(disabled) ? null : toText(url)));
}

function writeLink(out: Writer, component: Component, className: string | Value, content: (out: Writer) => void): void {
  out.hold(destinationOf(component), (inner, href) =>
    inner.when(
      isGiven(href),
      (part) =>
        writeRoot(
          part,
          component,
          'a',
          { class: className, attributes: { href, 'aria-label': buttonLabel(component) } },
          content,
        ),
      (part) => writeDisabledLink(part, component, className, content),
    ),
  );
}

export const link = widget({
  description: 'A link to an outcome or an address.',
  attributes: { ...ANCHOR, ...DESTINATION, ...own('ariaLabel escape value') },
  events: {},
  render: (component, out) =>
    writeLink(out, component, 'ui-link ui-widget', (part) => writeLinkContent(part, component)),
});

export const linkButton = widget({
  description: 'A link to an outcome or an address, which looks like a button.',
  attributes: { ...ANCHOR, ...DESTINATION, ...BUTTON_FACE },
  events: {},
  render: (component, out) =>
    writeLink(out, component, classes('ui-linkbutton', buttonClass(component)), (part) => {
      writeButtonFace(part, component);
      part.nodes(component.children);
    }),
});

export const button = widget({
  description: 'A button that goes to an outcome or an address. It needs no form.',
  attributes: { ...FOCUSABLE, ...DESTINATION, ...BUTTON_FACE, ...own('target'), ...ignored('alt image') },
  bundles: ['commands'],
  events: {},
  render(component, out) {
    const opensElsewhere = derive(component.attribute('target'), (target) => Boolean(target) && target !== '_self');
    out.hold(destinationOf(component), (part, href) => {
      const address = (wanted: boolean): Value =>
        combine([href, opensElsewhere], (url, elsewhere) => (elsewhere === wanted ? url : null));
      const attributes = {
        type: 'button',
        'aria-label': buttonLabel(component),
        disabled: derive(href, (url) => (url === null ? 'disabled' : null)),
        'data-faces-href': address(false),
        'data-opens': address(true),
        'data-target': component.attribute('target'),
      };
      writeRoot(part, component, 'button', { class: buttonClass(component), attributes }, () => {
        writeButtonFace(part, component);
        part.nodes(component.children);
      });
    });
  },
});
