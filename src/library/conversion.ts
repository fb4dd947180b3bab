/** For fields that convert in their own way, such as a date picker. */
import * as facts from '../components/input/conversion-facts.js';
import * as converters from '../components/input/converters.js';
import { published } from './published.js';
import type { Component, Cursor, FieldConverter, Value } from './types.js';

export type { LocaleFacts } from '../components/input/conversion-facts.js';

type Options = Readonly<Record<string, Value>>;

/** Whether the page gave it a converter, by a tag or by the attribute. */
export const hasConverter: (component: Component) => boolean = published(converters.hasConverter);

/** The converter with an id such as `jakarta.faces.DateTime`. `options` stand for the attributes of its tag. */
export const standardConverter: (component: Component, id: string, options?: Options) => FieldConverter = published(
  facts.standardConverter,
);

/** The attributes of the component's converter tag, if that is the one for this standard id. */
export const converterTagOptions: (component: Component, id: string) => Options | undefined = published(
  facts.converterTagOptions,
);

/** The type of the property behind `value`, or of its elements, as `static types` would name it. */
export const propertyTypeOf: (component: Component, cursor: Cursor) => string | undefined = published(
  facts.propertyTypeOf,
);

/** For the value of a `locale` attribute. Null means the view's locale. */
export const localeFacts: (locale: unknown, cursor: Cursor) => facts.LocaleFacts = published(facts.localeFacts);
