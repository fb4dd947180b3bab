/** Writing elements and what stands in them. */
import * as addresses from '../components/addresses.js';
import * as content from '../components/content.js';
import * as forms from '../components/form.js';
import * as resources from '../components/resources.js';
import * as elements from '../view/html/element.js';
import * as parameters from '../view/html/parameter-tags.js';
import { published } from './published.js';
import type { Component, Cursor, Render, Value, ViewNode, Write, Writer } from './types.js';

/** By HTML name. Null leaves an attribute out, even if the page gave it. With `always`, a null value is empty text. */
export type OwnAttributes = Readonly<Record<string, string | Value | { readonly always: Value } | null | undefined>>;

export interface ElementOptions {
  /** Leaves out the client behaviours, for an element that is not the control itself. */
  readonly withoutBehaviors?: boolean;
  /** Writes further attributes, each with a space before it. */
  readonly extra?: Write;
}

/** The component's own element, with its id, the page's HTML and pass-through attributes, and its client behaviours. */
export const element: (
  out: Writer,
  component: Component,
  name: string,
  own: OwnAttributes,
  content?: Write,
  options?: ElementOptions,
) => void = published(elements.element);

/** For a variant of h:form: its element, with the fields that make its submission a postback. */
export const writeForm: (out: Writer, component: Component, own: OwnAttributes, content?: Write) => void = published(
  forms.writeForm,
);

/** The attributes that `element` would write, without the client behaviours. */
export const writeAttributes: (out: Writer, component: Component, own: OwnAttributes) => void = published(
  elements.writeAttributes,
);

/** The name that the pass-through attribute `elementName` gives the element, or else `usual`. */
export const elementName: (component: Component, usual: string) => string = published(elements.elementName);

/** Whether the page has asked for anything that takes an element to show. */
export const needsElement: (component: Component) => boolean = published(elements.needsElement);
/** The same as a value for each request, which is also true once code has set such an attribute. */
export const hasElement: (component: Component) => Value = published(elements.hasElement);

/** Text, escaped as the place of the tag needs, unless its attribute `escape` is false. */
export const writeText: (component: Component, out: Writer, text: Value) => void = published(content.writeText);

/** For a tag whose element has no place for children. As in Mojarra, they come before it. */
export const writeStrayChildren: (component: Component, out: Writer) => void = published(content.writeStrayChildren);

/** Without white space, parameters, and scripts and stylesheets that go elsewhere. */
export const visibleChildren: (component: Component) => readonly ViewNode[] = published(content.visibleChildren);

export const isComponent: (node: ViewNode) => node is Component = published(content.isComponent);

/** For `setUp`: a script or a stylesheet that the page then loads, once. */
export const addResource: (component: Component, resource: resources.ResourceUse) => void = published(
  resources.addResource,
);

/** The f:param children that are not disabled. */
export const parameterPairs: (
  component: Component,
) => Value<readonly (readonly [name: string | null, value: unknown])[]> = published(parameters.parameterPairs);

/** An address in which a leading slash means the application's root. */
export const applicationAddress: (url: Value) => Value<string | null> = published(addresses.applicationAddress);

/** An address with the component's f:param children and its `fragment`. */
export const withParameters: (component: Component, url: Value) => Value<string> = published(addresses.withParameters);

/** Where an h:link with these attributes and parameters leads. Null when it is disabled or leads nowhere. */
export const outcomeUrl: (component: Component) => Value<string | null> = published(addresses.outcomeUrl);

/** Where an outcome leads that is data, such as that of an item in a menu's model. Null when it leads to no view. */
export const addressOfOutcome: (
  cursor: Cursor,
  outcome: string,
  params?: readonly (readonly [name: string, value: string])[],
) => string | null = published(addresses.addressOfOutcome);

/** What an h:graphicImage with these attributes loads: `name` and `library`, or else `url` or `value`. */
export const sourceUrl: (component: Component) => Value<string | null> = published(addresses.sourceUrl);

/** As `Writer.fragment`, for a tag that needs markup outside `render`, such as the text of a cell for a file. */
export const compile: (component: Component, write: Write) => Render = published(content.compile);

/** For `setUp` and `attach`: a mistake in the page that `postback check` reports, and that does not stop it. */
export const warn: (component: Component, message: string) => void = published(content.warn);
