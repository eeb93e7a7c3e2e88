export { type FormatOptions, formatHeaders } from './format-headers.js';
export { always, and, never, not, or } from './logic.js';
export { type Condition, type Explanation, Predicate } from './predicate.js';
export {
  hasHeader,
  hasQuery,
  headerIs,
  hostIs,
  methodIs,
  pathIs,
  pathMatches,
  pathStartsWith,
  queryIs,
} from './shortcuts.js';
export { fromTelepresence, toTelepresence } from './telepresence.js';
export { type PredicateLike, toPredicate } from './to-predicate.js';
export { where } from './where.js';
