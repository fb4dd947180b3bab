import { toText } from '../../el/index.js';
import type { Component } from '../../view/component.js';
import { clientIdOf, element, needsElement, needsId } from '../../view/element.js';
import { escapeHtml } from '../../view/escape.js';
import { type Message, SEVERITIES } from '../../view/messages.js';
import type { Row } from '../../view/row.js';
import type { ComponentTag } from '../../view/tag.js';
import { computed, type Value } from '../../view/value.js';
import { Writer } from '../../view/writer.js';
import { own, required, UNIVERSAL } from '../shared/attributes.js';
import { forClientId, noteForTarget } from '../shared/for-target.js';
import { writeStrayChildren } from '../shared/stray-children.js';

const MESSAGE = {
  ...UNIVERSAL,
  ...own('redisplay showDetail showSummary tooltip'),
  ...own(SEVERITIES.map((severity) => `${severity}Class ${severity}Style`).join(' ')),
};

/** How one tag shows messages. Messages are rare, so its attributes are read only when there is one. */
class Presenter {
  readonly attribute: (name: string) => Value;
  readonly #flag: (name: string, absent?: boolean) => Value;

  constructor(
    component: Component,
    private readonly showsDetail: boolean,
  ) {
    this.attribute = component.forLater((name: string) => component.attribute(name));
    this.#flag = component.forLater((name: string, absent?: boolean) => component.flag(name, absent));
  }

  visible(messages: readonly Message[], row: Row): readonly Message[] {
    const showsAgain = messages.length === 0 || this.#flag('redisplay', true).get(row);
    return showsAgain ? messages : messages.filter((message) => !message.rendered);
  }

  /** The class or style for the message's severity. */
  look({ severity }: Message, part: 'Class' | 'Style', row: Row): string | null {
    return toText(this.attribute(severity + part).get(row)) || null;
  }

  tooltip(message: Message, row: Row): string | null {
    return this.hasTooltip(row) && !this.attribute('title').get(row) ? message.detail : null;
  }

  hasTooltip(row: Row): boolean {
    return this.#flag('tooltip').get(row) === true;
  }

  text(message: Message, row: Row): string {
    message.rendered = true;
    const summary = this.#flag('showSummary', !this.showsDetail).get(row);
    const detail = this.#flag('showDetail', this.showsDetail).get(row);
    const text = escapeHtml([summary && message.summary, detail && message.detail].filter(Boolean).join(' '));
    // h:message stands within a line, where Mojarra keeps a summary apart from the text around it.
    if (!this.showsDetail) return text;
    return `${summary || this.hasTooltip(row) ? ' ' : ''}${text}${summary && !detail ? ' ' : ''}`;
  }
}

const attribute = (name: string, value: string | null): string =>
  value === null ? '' : ` ${name}="${escapeHtml(value)}"`;

/** Null when the tag has no message to show. */
function compileMessage(component: Component): (row: Row) => string | null {
  const presenter = new Presenter(component, true);
  const target = forClientId(component);
  const first = (row: Row): Message | undefined =>
    presenter.visible(row.exchange.messages.for(toText(target.get(row))).slice(0, 1), row)[0];
  const either = (name: string, own: (shown: Message, row: Row) => string | null): Value =>
    computed((row) => own(first(row) as Message, row) ?? presenter.attribute(name).get(row));
  const looks = {
    class: either('styleClass', (shown, row) => presenter.look(shown, 'Class', row)),
    style: either('style', (shown, row) => presenter.look(shown, 'Style', row)),
    title: either('title', (shown, row) => presenter.tooltip(shown, row)),
  };
  const text = (row: Row): string => presenter.text(first(row) as Message, row);
  const hasElement = needsElement(component);
  const id = hasElement ? clientIdOf(component) : null;
  const inSpan = Writer.compile((out) => element(out, component, 'span', { id, ...looks }, () => out.dynamic(text)));
  return (row) => {
    if (!first(row)) return null;
    return hasElement || Object.values(looks).some((look) => look.get(row) !== null) ? inSpan(row) : text(row);
  };
}

export const message: ComponentTag = {
  kind: 'component',
  description: 'The first message for one component.',
  attributes: { ...MESSAGE, ...required('for') },
  setUp: (component) => noteForTarget(component, component.view.messageTags),
  render(component, out) {
    const hasId = needsId(component);
    // Most of these tags never show a message, so how they would is compiled when the first one comes.
    const compile = component.forLater(() => compileMessage(component));
    let shown: ReturnType<typeof compileMessage> | undefined;
    out.dynamic((row) => {
      if (row.exchange.messages.all.length > 0) {
        shown ??= compile();
        const markup = shown(row);
        if (markup !== null) return markup;
      }
      return hasId ? `<span id="${component.clientId(row)}"></span>` : '';
    });
  },
};

/** Those for the tag's `for` or, in a field, for the field itself. Failing that, all of them or the global ones. */
function chosenMessages(component: Component): (row: Row) => readonly Message[] {
  const target = component.type.role === 'input' ? component.clientIdValue : forClientId(component);
  const globalOnly = component.flag('globalOnly');
  return (row) => {
    const { messages: all } = row.exchange;
    if (all.all.length === 0) return all.all;
    const clientId = target.get(row) as string | null;
    if (clientId !== null || globalOnly.get(row)) return all.for(clientId);
    // The messages of one field stay together.
    return [...new Set(all.all.map((one) => one.clientId))].flatMap((id) => all.for(id));
  };
}

/** For an application's tag. They then count as shown, except to this same component, which may ask again. */
export function messagesToShow(component: Component): Value {
  const [chosen, redisplay] = [chosenMessages(component), component.flag('redisplay', true)];
  const shownBy = new WeakMap<Message, string>();
  return computed((row) =>
    chosen(row).filter((message) => {
      const clientId = component.clientId(row);
      if (message.rendered && shownBy.get(message) !== clientId && !redisplay.get(row)) return false;
      shownBy.set(message, clientId);
      message.rendered = true;
      return true;
    }),
  );
}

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
      (row: Row): string =>
        presenter
          .visible(chosen(row), row)
          .map((one) => {
            const looks =
              attribute('class', presenter.look(one, 'Class', row)) +
              attribute('style', presenter.look(one, 'Style', row));
            const tip = attribute('title', presenter.tooltip(one, row));
            const text = presenter.text(one, row);
            return `<${name}${looks}>${before}${presenter.hasTooltip(row) ? `<span${tip}>${text}</span>` : text}${after}</${name}>`;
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
    const empty = out.fragment(
      (part) => needsId(component) && part.markup('<div id="').clientId(component).markup('"></div>'),
    );
    writeStrayChildren(component, out);
    out.dynamic((row) =>
      chosen(row).length === 0 ? empty(row) : layout.get(row) === 'table' ? table(row) : list(row),
    );
  },
};
