export * from './containers.js';
export * from './markup.js';
export * from './requests.js';
export type { Application, WidgetTag } from './resources.js';
export * from './tag.js';
