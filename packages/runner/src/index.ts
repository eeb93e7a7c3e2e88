export type { RunOptions } from './options.js';
export { toJUnit } from './results/junit.js';
export { mergeResults } from './results/merge.js';
export type { Result } from './results/result.js';
export { formatResult } from './results/text.js';
export type { Progress } from './run/run.js';
export { runFile } from './run-file.js';
export { ScenarioError } from './scenario-error.js';
