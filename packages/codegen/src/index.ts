export { lookupName } from './api.js';
export { bannerFor } from './banner.js';
export { checkNames } from './check-names.js';
export { emit } from './emit.js';
export { FORMATS, type Format } from './formats.js';
