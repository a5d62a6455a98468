export { exportsOf, lookupName } from './api.js';
export { bannerFor } from './banner.js';
export { checkNames } from './check-names.js';

export { EXTENSIONS, FORMATS, type Format } from './formats.js';
