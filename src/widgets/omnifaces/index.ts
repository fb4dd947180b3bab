import { graphicImage } from '../files/index.js';
import * as tags from './tags.js';
import { VALIDATORS } from './validators.js';

export { CONVERTERS } from './converters.js';
export { OMNIFACES_FUNCTIONS } from './functions.js';
export { SECURITY } from './security.js';
export { importConstants, importEnum, VARIANTS } from './variants.js';

export const OMNIFACES_TAGS = { ...tags, ...VALIDATORS, graphicImage };
