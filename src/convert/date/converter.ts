import type { StandardDefinition, TextConverter } from '../definition.js';
import { ISO_CONVERTERS } from './iso-converters.js';

export const DATE_TIME_CONVERTER: StandardDefinition<TextConverter> = {
  id: 'jakarta.faces.DateTime',
  options: ['dateStyle', 'locale', 'pattern', 'timeStyle', 'timeZone', 'type'],
  create: () => ISO_CONVERTERS.date,
};
