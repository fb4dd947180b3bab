/** What widgets that hold other components have in common: state that the person changes, and content that loads late. */
import {
  assignIfWritable,
  type Component,
  type Cursor,
  computed,
  keepState,
  keptState,
  type Participant,
  type Processor,
  sendPart,
  toBoolean,
  type Value,
  type Write,
  type Writer,
} from '../../library/index.js';
import { glyph } from './markup.js';

/** The field of the request that is named by the component's client id and a suffix. */
export const ownField = (component: Component, cursor: Cursor, suffix: string): string | undefined =>
  cursor.context.paramValues(component.clientId(cursor) + suffix)[0];

export const isSource = (component: Component, cursor: Cursor): boolean =>
  cursor.context.paramValues('jakarta.faces.source')[0] === component.clientId(cursor);

/** The event of the behaviour that sent the request. */
export const firedEvent = ({ context }: Cursor): string | undefined =>
  context.paramValues('jakarta.faces.behavior.event')[0];

/** A container's own request leaves its content alone, unless its p:ajax says `skipChildren="false"`. */
export const skipsChildren = (container: Component, cursor: Cursor): boolean =>
  isSource(container, cursor) && cursor.context.paramValues('primefaces.withchildren').length === 0;

type Kept = Readonly<Record<string, unknown>>;

/** One named part of what a component keeps. */
export const keptPart = (component: Component, cursor: Cursor, name: string): unknown =>
  (keptState(component, cursor) as Kept | undefined)?.[name];

/** Undefined removes the part. */
export function keepPart(component: Component, cursor: Cursor, name: string, value: unknown): void {
  if (keptPart(component, cursor, name) === value) return;
  const { [name]: _old, ...others } = (keptState(component, cursor) ?? {}) as Kept;
  const parts = value === undefined ? others : { ...others, [name]: value };
  keepState(component, cursor, Object.keys(parts).length > 0 ? parts : undefined);
}

/**
 * An attribute that the person changes in the browser, such as `collapsed`. The change goes to the attribute's
 * expression if that can be written to, and otherwise stays in the view state. `parse` gives undefined for text that
 * the page did not offer.
 */
export type Changeable = Readonly<Record<string, (text: string, component: Component, cursor: Cursor) => unknown>>;

export function changeProcessor(component: Component, changeable: Changeable): Processor {
  return {
    decode({ cursor }) {
      for (const [name, parse] of Object.entries(changeable)) {
        const text = ownField(component, cursor, `_${name}`);
        const value = text ? parse(text, component, cursor) : undefined;
        if (value !== undefined) keepPart(component, cursor, name, value);
      }
    },
    update({ cursor }) {
      for (const name in changeable) {
        const value = keptPart(component, cursor, name);
        if (value !== undefined && assignIfWritable(component.writtenAttribute(name), cursor, value))
          keepPart(component, cursor, name, undefined);
      }
    },
  };
}

/** What the person has made it, or else `usual`. */
export const changedOr = (component: Component, name: string, usual: Value): Value =>
  computed((cursor) => keptPart(component, cursor, name) ?? usual.get(cursor), usual);

/** It stays empty until `Widget.report` fills it, so that an untouched widget goes on following its bean. */
export function writeChangeField(out: Writer, component: Component, name: string): void {
  out.markup('<input type="hidden" name="').text(component.clientIdValue).markup(`_${name}" autocomplete="off" />`);
}

/** The members of a tag whose content is left out of the page while `isLate` is true, until the browser asks for it. */
export function lateContent(isLate: (component: Component) => Value, className: string) {
  const writeBox = (out: Writer, component: Component, content: Write, marks = ''): void => {
    out.markup('<div id="').text(component.clientIdValue).markup(`_content" class="${className}"${marks}>`);
    content(out);
    out.markup('</div>');
  };
  const writeLoaded = (component: Component, out: Writer): void =>
    writeBox(out, component, (part) => part.nodes(component.children));
  const members = {
    parts: { content: writeLoaded },
    decodeAjax({ component, cursor }: Participant): void {
      if (ownField(component, cursor, '_load') === undefined) return;
      keepPart(component, cursor, 'isWaiting', undefined);
      sendPart(component, cursor, 'content');
    },
    visits(child: Component, cursor: Cursor): boolean {
      const container = child.parent as Component;
      if (skipsChildren(container, cursor)) return false;
      return !keptPart(container, cursor, 'isWaiting') || !container.children.includes(child);
    },
  };
  const write = (out: Writer, component: Component): void => {
    const late = isLate(component);
    // The view state must know that the browser lacks the content, whose fields are then not processed.
    const waits = computed((cursor) => {
      const isWaiting = toBoolean(late.get(cursor));
      keepPart(component, cursor, 'isWaiting', isWaiting || undefined);
      return isWaiting;
    }, late);
    out.when(
      late.constant?.value === false ? late : waits,
      (part) => writeBox(part, component, () => part.markup(glyph('spinner')), ' data-late'),
      (part) => writeLoaded(component, part),
    );
  };
  return { members, write };
}
