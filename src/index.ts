export { type PostbackOptions, postback, postback as default } from './http/plugin.js';
export { Decimal } from './values/decimal.js';
export { Locale } from './values/locale.js';
export type { UploadedFile } from './values/uploaded-file.js';
export type { FacesContext } from './view/context.js';
export type { FacesEvent, Phase, ValueChangeEvent } from './view/events.js';
export type { ComponentHandle } from './view/handle.js';
export type { Converter, Validator } from './view/services.js';
