/** Commands that no click runs: scripts, timers and keys. */
import {
  ACTION_SOURCE,
  addListener,
  badAttribute,
  type Component,
  combine,
  command,
  derive,
  evaluate,
  own,
  required,
  toBoolean,
  toText,
  type Value,
  type Writer,
} from '../../library/index.js';
import {
  addOwnRequest,
  ignored,
  noteTargets,
  REQUEST,
  switches,
  targetIds,
  texts,
  widget,
  widgetEvents,
  writeRoot,
} from '../core/index.js';

const TRIGGER = { ...command(), events: widgetEvents('action'), bundles: ['commands'] };

/** The element only holds what the browser must know. */
function writeHidden(out: Writer, component: Component, name: string, options: Record<string, Value>): void {
  writeRoot(out, component, 'span', { widget: name, options, attributes: { hidden: '' } });
}

function functionName(value: unknown): string {
  const name = toText(value);
  if (/^[\p{ID_Start}$_](\.?[\p{ID_Continue}$])*$/u.test(name)) return name;
  throw badAttribute(`name must be a JavaScript name, such as save, not "${name}".`);
}

export const remoteCommand = widget({
  ...TRIGGER,
  control: 'script',
  description: 'A JavaScript function that runs an action by Ajax, and returns a promise of the answer.',
  attributes: { ...ACTION_SOURCE, ...REQUEST, ...own('autoRun name'), ...ignored('validateClient') },
  setUp: (component) => addOwnRequest(component, 'action', '@form'),
  render: (component, out) =>
    writeHidden(out, component, 'remoteCommand', {
      name: derive(component.attribute('name'), functionName),
      ...switches(component, 'autoRun'),
    }),
});

export const poll = widget({
  ...TRIGGER,
  description: 'Sends an Ajax request at each interval, until `stop` is true.',
  attributes: { ...ACTION_SOURCE, ...REQUEST, ...own('autoStart interval intervalType listener stop') },
  setUp(component) {
    addOwnRequest(component, 'action', '@form');
    const stop = component.phaseAttribute('stop');
    // The tag is seldom among what its own request updates, so the answer says when to stop.
    if (component.has('stop'))
      addListener(component, 'preRenderView', (_event, cursor) => {
        if (cursor.context.ajax && toBoolean(evaluate(stop, cursor)))
          cursor.context.addCallbackParam(`stop ${component.clientId(cursor)}`, true);
      });
  },
  render(component, out) {
    const interval = combine([component.attribute('interval'), component.attribute('intervalType')], (given, unit) => {
      const milliseconds = Number(given ?? 2) * (unit === 'millisecond' ? 1 : 1000);
      if (milliseconds >= 0) return milliseconds;
      throw badAttribute(`interval must be a number, not "${toText(given)}".`);
    });
    const autoStart = combine(
      [component.flag('autoStart', true), component.flag('stop')],
      (starts, stops) => starts && !stops,
    );
    writeHidden(out, component, 'poll', { interval, autoStart });
  },
});

export const hotkey = widget({
  ...TRIGGER,
  description: 'Runs a script, or an action by Ajax, when keys such as `ctrl+s` are pressed.',
  attributes: { ...ACTION_SOURCE, ...REQUEST, ...required('bind'), ...own('bindMac disabled handler') },
  setUp(component) {
    if (['action', 'actionListener', 'update'].some((name) => component.has(name)))
      addOwnRequest(component, 'action', '@form');
  },
  render: (component, out) =>
    writeHidden(out, component, 'hotkey', {
      ...texts(component, 'bind bindMac handler'),
      ...switches(component, 'disabled'),
    }),
});

export const idleMonitor = widget({
  description: 'Fires `idle` when the person has done nothing for a time, and `active` when they come back.',
  attributes: own('multiWindowSupport onactive onidle timeout'),
  events: widgetEvents('idle active'),
  defaultEvent: 'idle',
  bundles: ['commands'],
  render: (component, out) =>
    writeHidden(out, component, 'idleMonitor', {
      ...texts(component, 'onactive onidle timeout'),
      ...switches(component, 'multiWindowSupport'),
    }),
});

export const defaultCommand = widget({
  description: 'Names the command that Enter presses in the fields of its form, or of its `scope`.',
  attributes: { ...required('target'), ...own('scope') },
  bundles: ['commands'],
  setUp: (component) => noteTargets(component, 'target', 'scope'),
  render: (component, out) =>
    writeHidden(out, component, 'defaultCommand', {
      target: targetIds(component, 'target'),
      scope: targetIds(component, 'scope'),
    }),
});
