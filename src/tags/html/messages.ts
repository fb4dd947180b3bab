import type { Component, ComponentTag, Cursor, Message, Value, Writer } from '../../library/index.js';
import {
  chosenMessages,
  combine,
  computed,
  derive,
  element,
  escapeHtml,
  forClientId,
  hasElement,
  needsElement,
  noteForTarget,
  own,
  required,
  SEVERITIES,
  toText,
  UNIVERSAL,
  writeStrayChildren,
} from '../../library/index.js';

const LOOKS = SEVERITIES.flatMap((severity) => [`${severity}Class`, `${severity}Style`]);
const MESSAGE = {
  ...UNIVERSAL,
  ...own('redisplay showDetail showSummary tooltip'),
  ...own(LOOKS.join(' ')),
};

/** How one tag shows messages. */
class Presenter {
  readonly #looks: ReadonlyMap<string, Value>;
  readonly #title: Value;
  readonly #redisplay: Value;
  readonly #tooltip: Value;
  readonly #showSummary: Value;
  readonly #showDetail: Value;

  constructor(
    component: Component,
    private readonly showsDetail: boolean,
  ) {
    this.#looks = new Map(LOOKS.map((name) => [name, component.attribute(name)]));
    this.#title = component.attribute('title');
    this.#redisplay = component.flag('redisplay', true);
    this.#tooltip = component.flag('tooltip');
    this.#showSummary = component.flag('showSummary', !showsDetail);
    this.#showDetail = component.flag('showDetail', showsDetail);
  }

  visible(messages: readonly Message[], cursor: Cursor): readonly Message[] {
    const showsAgain = messages.length === 0 || this.#redisplay.get(cursor);
    return showsAgain ? messages : messages.filter((message) => !message.rendered);
  }

  /** The class or style for the message's severity. */
  look({ severity }: Message, part: 'Class' | 'Style', cursor: Cursor): string | null {
    return toText(this.#looks.get(severity + part)?.get(cursor) ?? null) || null;
  }

  tooltip(message: Message, cursor: Cursor): string | null {
    return this.hasTooltip(cursor) && !this.#title.get(cursor) ? message.detail : null;
  }

  hasTooltip(cursor: Cursor): boolean {
    return this.#tooltip.get(cursor) === true;
  }

  text(message: Message, cursor: Cursor): string {
    message.rendered = true;
    const [summary, detail] = [this.#showSummary.get(cursor), this.#showDetail.get(cursor)];
    const text = escapeHtml([summary && message.summary, detail && message.detail].filter(Boolean).join(' '));
    // h:message stands within a line, where Mojarra keeps a summary apart from the text around it.
    if (!this.showsDetail) return text;
    return `${summary || this.hasTooltip(cursor) ? ' ' : ''}${text}${summary && !detail ? ' ' : ''}`;
  }
}

const attribute = (name: string, value: string | null): string =>
  value === null ? '' : ` ${name}="${escapeHtml(value)}"`;

/** Most tags never show a message, so how they would is described when a request first has one. */
const HAS_MESSAGES = computed(({ context }) => context.messageList.length > 0);

function writeMessage(component: Component, out: Writer, presenter: Presenter, message: Value): void {
  const either = (name: string, own: (shown: Message, cursor: Cursor) => string | null): Value => {
    const usual = component.attribute(name);
    return computed((cursor) => own(message.get(cursor) as Message, cursor) ?? usual.get(cursor));
  };
  const looks = {
    class: either('styleClass', (shown, cursor) => presenter.look(shown, 'Class', cursor)),
    style: either('style', (shown, cursor) => presenter.look(shown, 'Style', cursor)),
    title: either('title', (shown, cursor) => presenter.tooltip(shown, cursor)),
  };
  const text = (part: Writer): unknown =>
    part.dynamic((cursor) => presenter.text(message.get(cursor) as Message, cursor));
  const id = needsElement(component) ? component.clientIdValue : null;
  const hasSpan = combine(
    [hasElement(component), ...Object.values(looks)],
    (isShown, ...all) => isShown || all.some((look) => look !== null),
  );
  out.when(hasSpan, (part) => element(part, component, 'span', { id, ...looks }, text), text);
}

/** An Ajax update must find the tag even while it has no message. */
function writePlaceholder(component: Component, out: Writer, name: 'span' | 'div'): void {
  if (component.needsId) out.markup(`<${name} id="`).text(component.clientIdValue).markup(`"></${name}>`);
}

function writeFirstMessage(component: Component, out: Writer): void {
  const presenter = new Presenter(component, true);
  const [target, chosen] = [forClientId(component), chosenMessages(component)];
  const first = computed((cursor) => {
    const clientId = toText(target.get(cursor));
    return (clientId && presenter.visible(chosen.get(cursor).slice(0, 1), cursor)[0]) || null;
  });
  out.hold(first, (inner, message) =>
    inner.when(
      derive(message, (found) => found !== null),
      (part) => writeMessage(component, part, presenter, message),
      (part) => writePlaceholder(component, part, 'span'),
    ),
  );
}

export const message: ComponentTag = {
  kind: 'component',
  description: 'The first message for one component.',
  attributes: { ...MESSAGE, ...required('for') },
  setUp: (component) => noteForTarget(component, 'message'),
  render: (component, out) =>
    void out.byValue(HAS_MESSAGES, (part, hasMessages) =>
      hasMessages ? writeFirstMessage(component, part) : writePlaceholder(component, part, 'span'),
    ),
};

export const messages: ComponentTag = {
  kind: 'component',
  description: 'All messages, those for one component, or those for none, as a list or a table.',
  attributes: { ...MESSAGE, ...own('for globalOnly layout') },
  setUp: (component) => noteForTarget(component),
  render(component, out) {
    const presenter = new Presenter(component, false);
    const [chosen, layout] = [chosenMessages(component), component.attribute('layout')];
    const entries =
      (name: string, before: string, after: string) =>
      (cursor: Cursor): string =>
        presenter
          .visible(chosen.get(cursor), cursor)
          .map((one) => {
            const looks =
              attribute('class', presenter.look(one, 'Class', cursor)) +
              attribute('style', presenter.look(one, 'Style', cursor));
            const tip = attribute('title', presenter.tooltip(one, cursor));
            const text = presenter.text(one, cursor);
            return `<${name}${looks}>${before}${presenter.hasTooltip(cursor) ? `<span${tip}>${text}</span>` : text}${after}</${name}>`;
          })
          .join('');
    const list = out.fragment((part) => element(part, component, 'ul', {}, () => part.dynamic(entries('li', '', ''))));
    const table = out.fragment((part) =>
      element(part, component, 'table', {}, () =>
        part
          .markup('<tbody>')
          .dynamic(entries('tr', '<td>', '</td>'))
          .markup('</tbody>'),
      ),
    );
    const empty = out.fragment((part) => writePlaceholder(component, part, 'div'));
    writeStrayChildren(component, out);
    out.dynamic((cursor) =>
      chosen.get(cursor).length === 0 ? empty(cursor) : layout.get(cursor) === 'table' ? table(cursor) : list(cursor),
    );
  },
};
