export { Bundle } from './bundle.js';
export { Bundles } from './bundles.js';
export { LocaleChooser } from './locale-chooser.js';
export { parseProperties } from './properties.js';
export { adviceOnMissing } from './stand-ins.js';
