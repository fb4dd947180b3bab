/** Components and renderers in Java's style, with `decode` and `encode`: a thin layer on ComponentTag. */

import { commandProcessor } from '../../components/command.js';
import type { ResourceUse } from '../../components/resources.js';
import type { ComponentHandle } from '../../view/public/component-handle.js';
import type { FacesContext } from '../../view/public/context.js';
import type { Converter } from '../../view/public/modules.js';
import type { Cursor } from '../../view/state/cursor.js';
import { instanceOf } from '../../view/state/instances.js';
import type { Participant } from '../../view/state/participant.js';
import type { Component } from '../../view/tree/component.js';
import type { ComponentTag, Processor } from '../../view/tree/tag.js';
import { completeTag, unfit } from './complete.js';
import { fieldProcessor } from './fields.js';
import type * as Public from './interface.js';
import { type Method, method, ownMethod } from './methods.js';
import { BufferedWriter, CompiledParts, type ResponseWriter } from './response-writer.js';
import { TOOLKIT } from './toolkit.js';

/** A module in WEB-INF/renderers, or the methods of a component that renders itself. Neither may return a promise. */
export interface Renderer {
  /** An input returns what was submitted, or undefined when nothing was. A command returns whether it was triggered. */
  decode?(context: FacesContext, component: ComponentHandle): unknown;
  encode?(context: FacesContext, component: ComponentHandle, writer: ResponseWriter): unknown;
}

/** A class in WEB-INF/components, or a composite's backing class. An input may be its own converter. */
export interface ComponentClass extends Public.TagTraits {
  new (context: FacesContext, component: ComponentHandle): object & Renderer & Partial<Converter>;
  readonly resources?: readonly ResourceUse[];
  /** The module in WEB-INF/renderers, unless the tag library names another. */
  readonly renderer?: string;
}

function processorFor(component: Component, decode: Method | undefined): Processor {
  const { role, elementless } = component.type;
  const read = decode && (({ cursor }: Participant): unknown => decode(component, cursor));
  if (role === 'command') return commandProcessor(component, read && ((participant) => Boolean(read(participant))));
  const processor =
    role === 'input'
      ? fieldProcessor(component, read)
      : { decode: (participant: Participant): void => void read?.(participant) };
  // What has no element of its own is made of the components inside it, and needs what they have read.
  return Object.assign(processor, { afterChildren: elementless === true });
}

function encoding(encode: Method, usual: ComponentTag): ComponentTag['render'] {
  return (component, out) => {
    const parts = new CompiledParts(component, out, (usual as Public.ComponentTag).render);
    out.dynamic((cursor) => {
      const writer = new BufferedWriter(parts, cursor);
      encode(component, cursor, writer);
      return writer.toString();
    });
  };
}

function withMethods(tag: ComponentTag, decode: Method | undefined, encode: Method | undefined): ComponentTag {
  return {
    ...tag,
    ...(decode && { process: (component) => processorFor(component, decode) }),
    ...(encode && { render: encoding(encode, tag) }),
  };
}

/** With `traits`, it is those and not the class that decide. */
export function tagOfClass(type: ComponentClass, traits: Public.TagTraits = {}): ComponentTag {
  const { attributes, anyAttribute, role, namingContainer, facets, events, defaultEvent, elementless } = type;
  const tag = completeTag({
    ...{ attributes, anyAttribute, role, namingContainer, facets, events, defaultEvent, elementless, ...traits },
    backing: type,
    setUp(component) {
      for (const resource of type.resources ?? []) {
        const { composite } = component as Component;
        const library = composite && resource.library === 'this' ? composite.library : resource.library;
        TOOLKIT.resource(component, { ...resource, library: library ?? '' });
      }
    },
    render(component, out) {
      // Its `init()` may be all that the object is for.
      if ('init' in type.prototype) out.dynamic((cursor) => instanceOf(component as Component, cursor as Cursor) && '');
      out.nodes(component.children);
    },
  });
  const process = tag.role === 'input' ? (component: Component) => processorFor(component, undefined) : tag.process;
  return withMethods({ ...tag, process }, ownMethod(type, 'decode'), ownMethod(type, 'encode'));
}

/** All requests share the renderer. */
export function withRenderer(tag: ComponentTag, renderer: Renderer): ComponentTag {
  const [decode, encode] = (['decode', 'encode'] as const).map((name) =>
    typeof renderer?.[name] === 'function' ? method(name, () => renderer) : undefined,
  );
  if (!decode && !encode) throw unfit('A renderer needs the method encode or decode.');
  // Decoding a built-in tag includes checks, such as that a choice was among those offered.
  if (decode && tag.process && !tag.backing)
    throw unfit(
      'Only a component that is a class can leave decode to a renderer. Export a function to replace process.',
    );
  return withMethods(tag, decode, encode);
}
