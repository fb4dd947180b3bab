/** The tags that show messages. */
import {
  type Component,
  type Cursor,
  chosenMessages,
  computed,
  derive,
  escapeHtml,
  type Message,
  noteForTarget,
  own,
  type Render,
  required,
  SEVERITIES,
  toText,
  type Value,
  type Writer,
} from '../../library/index.js';
import {
  classes,
  glyph,
  ignored,
  setUpAutoUpdate,
  switches,
  texts,
  widget,
  widgetEvents,
  wording,
  writeGlyphButton,
  writeRoot,
} from '../core/index.js';

const SHOWING = own('autoUpdate escape redisplay severity showDetail showSummary skipDetailIfEqualsSummary');
const GLYPHS: Readonly<Record<string, string>> = { fatal: 'error' };

type Shown = Pick<Message, 'severity' | 'summary' | 'detail'>;

/** The messages that the tag shows, which then count as shown. `for` may also be a key that is no component. */
function messagesOf(component: Component, most = Infinity): Value<readonly Message[]> {
  const chosen = chosenMessages(component);
  const [key, severities, redisplay] = [
    component.attribute('for'),
    component.attribute('severity'),
    component.flag('redisplay', true),
  ];
  return computed((cursor) => {
    if (cursor.context.messageList.length === 0) return [];
    const byKey = key.get(cursor) ? cursor.context.getMessageList(toText(key.get(cursor))) : [];
    const wanted = toText(severities.get(cursor)).toLowerCase().match(/\w+/g);
    const isWanted = ({ severity, rendered }: Message): boolean =>
      (wanted?.includes(severity as never) ?? true) && (!rendered || redisplay.get(cursor) === true);
    const shown: Message[] = [...new Set([...chosen.get(cursor), ...byKey])].filter(isWanted).slice(0, most);
    for (const one of shown) one.rendered = true;
    return shown;
  });
}

/** Gives the summary and the detail as markup. Each is empty when the tag does not show it. */
function textsOf(
  component: Component,
  usually: { summary: boolean; detail: boolean },
): (message: Shown, cursor: Cursor) => [summary: string, detail: string] {
  const [showsSummary, showsDetail] = [
    component.flag('showSummary', usually.summary),
    component.flag('showDetail', usually.detail),
  ];
  const [escapes, skipsRepeat] = [component.flag('escape', true), component.flag('skipDetailIfEqualsSummary')];
  return ({ summary, detail }, cursor) => {
    const markup = (text: string, shows: unknown): string =>
      !shows ? '' : escapes.get(cursor) ? escapeHtml(text) : text;
    const isRepeat = detail === summary && showsSummary.get(cursor) && skipsRepeat.get(cursor);
    return [markup(summary, showsSummary.get(cursor)), markup(detail, showsDetail.get(cursor) && !isRepeat)];
  };
}

const glyphFor = (severity: string): string => glyph(GLYPHS[severity] ?? severity);

function spans(prefix: string, [summary, detail]: readonly string[]): string {
  return [
    summary && `<span class="${prefix}-summary">${summary}</span>`,
    detail && `<span class="${prefix}-detail">${detail}</span>`,
  ]
    .filter(Boolean)
    .join(' ');
}

function closeButton(out: Writer, component: Component): Render {
  return out.fragment((part) =>
    part.when(component.flag('closable'), (button) =>
      writeGlyphButton(button, 'ui-messages-close', 'close', wording(component, 'close', 'Close')),
    ),
  );
}

export const messages = widget({
  description: 'Messages in a box for each severity.',
  attributes: { ...SHOWING, ...own('closable for globalOnly showIcon'), ...ignored('forType forIgnores') },
  bundles: ['notes'],
  setUp: setUpAutoUpdate,
  render(component, out) {
    const [shown, markupOf, close] = [
      messagesOf(component),
      textsOf(component, { summary: true, detail: false }),
      closeButton(out, component),
    ];
    const showsIcon = component.flag('showIcon', true);
    const boxes = (cursor: Cursor): string => {
      const all = shown.get(cursor);
      return SEVERITIES.toReversed()
        .map((severity) => {
          const prefix = `ui-messages-${severity}`;
          const items = all
            .filter((one) => one.severity === severity)
            .map((one) => `<li>${spans(prefix, markupOf(one, cursor))}</li>`);
          if (items.length === 0) return '';
          return `<div class="ui-note ${prefix}" role="alert">${showsIcon.get(cursor) ? glyphFor(severity) : ''}<ul>${items.join('')}</ul>${close(cursor)}</div>`;
        })
        .join('');
    };
    writeRoot(out, component, 'div', { class: 'ui-messages ui-widget' }, () => out.dynamic(boxes));
  },
});

export const message = widget({
  description: 'The first message for one component.',
  attributes: { ...SHOWING, ...required('for'), ...own('display') },
  bundles: ['notes'],
  setUp(component) {
    noteForTarget(component, 'message');
    setUpAutoUpdate(component);
  },
  render(component, out) {
    const [markupOf, display] = [textsOf(component, { summary: false, detail: true }), component.attribute('display')];
    out.hold(
      derive(messagesOf(component, 1), (found) => (found as Message[])[0] ?? null),
      (part, first) => {
        const severityClass = derive(first, (one) => one && `ui-message-${(one as Message).severity}`);
        const content = (cursor: Cursor): string => {
          const one = first.get(cursor) as Message | null;
          if (!one) return '';
          const mode = display.get(cursor);
          if (mode === 'icon' || mode === 'tooltip') {
            const label = escapeHtml(one.detail);
            return `<span role="img" aria-label="${label}" title="${label}">${glyphFor(one.severity)}</span>`;
          }
          return `${mode === 'text' ? '' : glyphFor(one.severity)}<span>${spans(`ui-message-${one.severity}`, markupOf(one, cursor))}</span>`;
        };
        const attributes = { role: derive(first, (one) => one && 'alert') };
        writeRoot(part, component, 'div', { class: classes('ui-message ui-widget', severityClass), attributes }, () =>
          part.dynamic(content),
        );
      },
    );
  },
});

export const staticMessage = widget({
  description: 'A message whose text the page gives.',
  attributes: own('closable detail display escape severity summary'),
  events: widgetEvents('close'),
  defaultEvent: 'close',
  bundles: ['notes'],
  render(component, out) {
    const markupOf = textsOf(component, { summary: true, detail: true });
    const severity = derive(
      component.attribute('severity'),
      (given) => SEVERITIES.find((known) => known === toText(given).toLowerCase().replace('warning', 'warn')) ?? 'info',
    );
    const [summary, detail, display] = ['summary', 'detail', 'display'].map((name) => component.attribute(name)) as [
      Value,
      Value,
      Value,
    ];
    const content = (cursor: Cursor): string => {
      const one = {
        severity: severity.get(cursor),
        summary: toText(summary.get(cursor)),
        detail: toText(detail.get(cursor)),
      };
      return `${display.get(cursor) === 'text' ? '' : glyphFor(one.severity)}<div>${spans(`ui-message-${one.severity}`, markupOf(one, cursor))}</div>`;
    };
    const className = classes(
      'ui-note ui-staticmessage ui-widget',
      derive(severity, (name) => `ui-message-${name}`),
    );
    writeRoot(out, component, 'div', { class: className }, () =>
      out.dynamic(content).dynamic(closeButton(out, component)),
    );
  },
});

export const growl = widget({
  description: 'Messages as notices that float in a corner of the window.',
  attributes: { ...SHOWING, ...own('for globalOnly life sticky'), ...ignored('keepAlive') },
  bundles: ['notes'],
  setUp: setUpAutoUpdate,
  render(component, out) {
    const [shown, markupOf] = [messagesOf(component), textsOf(component, { summary: true, detail: false })];
    const notices = computed((cursor) => shown.get(cursor).map((one) => [one.severity, ...markupOf(one, cursor)]));
    const options = {
      notices,
      ...texts(component, 'life'),
      ...switches(component, 'sticky'),
      ...switches(component, 'escape', true),
      close: wording(component, 'close', 'Close'),
    };
    writeRoot(out, component, 'span', { widget: 'growl', options, attributes: { hidden: '' } });
  },
});
