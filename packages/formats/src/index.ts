export { type ConfigMapObject, type ConfigMapOptions, readConfigMap } from './config-map.js';
export { formatNames } from './formats.js';
export { hasRuleExtension, type NamedFile, namedFiles, withoutUsedFiles } from './named-files.js';
export type { ReadOptions } from './open-file.js';
export { readData } from './read-data.js';
export { readRuleFile } from './read-rule-file.js';
export type { ConfigMapOrigin, ReadDocument, ReadResult } from './result.js';
export {
  type WriteFormat,
  type WriteOptions,
  type Written,
  writeFormats,
  writeRules,
} from './write/write-rules.js';
