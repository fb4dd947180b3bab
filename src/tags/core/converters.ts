import { own } from '../../components/attributes.js';
import { converterById, converterByType, converterFrom, type TagOptions } from '../../components/input/converters.js';
import { Refusal, STANDARD_CONVERTERS } from '../../convert/index.js';
import { PostbackError } from '../../errors/error.js';
import type { Component } from '../../view/tree/component.js';
import type { AttachedConverter, AttachedTag, Attachment } from '../../view/tree/tag.js';

const NOT_OPTIONS = ['binding', 'for', 'disabled', 'converterId', 'validatorId'];

/** The attributes that configure a converter or a validator. */
export function optionsOf(component: Component, { attributes }: Attachment): TagOptions {
  return new Map(
    [...attributes].filter(([name]) => !NOT_OPTIONS.includes(name)).map(([name, text]) => [name, text.link(component)]),
  );
}

/** As in Mojarra, a `value` that the page wrote as text is read by the converter, and so shown in its format. */
function readingLiteral(converter: AttachedConverter, literal: string | undefined): AttachedConverter {
  if (literal === undefined) return converter;
  const format: AttachedConverter['format'] = (value, cursor) => {
    try {
      return converter.format(value === literal ? converter.parse(literal, cursor) : value, cursor);
    } catch (thrown) {
      if (thrown instanceof Refusal && value === literal) return literal;
      throw thrown;
    }
  };
  return { ...converter, format };
}

/** Without an `id`, the tag's `converterId` names the converter. */
export function converterTag(description: string, id?: string): AttachedTag {
  const standard = id === undefined ? undefined : STANDARD_CONVERTERS.get(id);
  return {
    kind: 'attached',
    description,
    attributes: own(['binding', 'for', ...(standard?.options ?? (id ? [] : ['converterId']))].join(' ')),
    anyAttribute: !standard,
    holder: 'valueHolder',
    attach(component, attachment) {
      const { attributes, tagName } = attachment;
      const options = optionsOf(component, attachment);
      const [binding, named] = [
        attributes.get('binding')?.link(component),
        attributes.get('converterId')?.link(component),
      ];
      if (!id && !binding && !named)
        throw new PostbackError('missing-attribute', `${tagName} needs a converterId or a binding.`);
      let converter = id ? converterById(component, id, options) : converterByType(component);
      if (standard)
        converter = Object.assign(readingLiteral(converter, component.attributes.get('value')?.literal), { options });
      for (const source of [named, binding])
        if (source) converter = converterFrom(component, source, options, converter);
      component.attach(() => ({ converter }));
    },
  };
}

export const converter = converterTag('Converts with the converter that an id or a binding names.');
export const convertNumber = converterTag('Converts numbers, currencies and percentages.', 'jakarta.faces.Number');
export const convertDateTime = converterTag('Converts dates and times.', 'jakarta.faces.DateTime');
