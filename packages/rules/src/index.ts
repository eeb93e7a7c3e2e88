export { parseDuration } from './duration.js';
export { grpcStatusCode } from './grpc-status.js';
export type {
  Action,
  Fault,
  Forward,
  HeaderMap,
  Match,
  Operators,
  Respond,
  Rule,
  RuleDocument,
  Value,
} from './model.js';
