// What a contract test needs of a config.
export { readValue } from './body.js';
export { groupPairs } from './endpoint.js';
export { type Entry, readEntries, writtenEntries } from './entries.js';
export { formPairsOf } from './form.js';
export { TypeFinder } from './types.js';
