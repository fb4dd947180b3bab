export * from './common/definition.js';
export { converterForType, STANDARD_CONVERTERS } from './converters.js';
export { compileMessageFormat } from './message-format.js';
export { defaultMessage, MESSAGE_KEYS } from './messages.js';
export { STANDARD_VALIDATORS } from './validators.js';
