export { type Exporter, type ExporterOptions, exportSimulation } from './exporter/exporter.js';
export type { RequestMatch, Rules, SidematchOptions } from './options.js';
export { type Sidematch, startSidematch } from './sidematch.js';
export type { Times } from './verify.js';
