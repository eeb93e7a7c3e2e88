import type { Rule } from '@sidematch/rules';
import { repliesOf } from './mock/replies.js';
import { PRIORITIES } from './priorities.js';
import { essenceOf } from './spec/media-type.js';
import type { Node } from './spec/node.js';
import type { Operation } from './spec/operations.js';

export interface OwnRule {
  readonly rule: Rule;
  readonly origin: Node;
}

function examplesOf({ name: operation, node }: Operation): OwnRule[] {
  const [usual, ...others] = repliesOf(node);
  const name = `openapi:${operation}`;
  const priority = PRIORITIES.example;
  const accepts = (type = '') => ({ contains: essenceOf(type), ignoreCase: true });
  const negotiated = others.map(({ type, respond }): Rule => {
    const accept = { ...accepts(type), not: accepts(usual?.type) };
    return { name: `${name}:${type}`, priority, match: { operation, headers: { accept } }, respond };
  });
  const rules = [...negotiated, { name, priority, match: { operation }, respond: usual?.respond ?? 200 }];
  return rules.map((rule) => ({ rule, origin: node }));
}

/** The rules that come with a document: 400, an example for each operation, and 405. */
export function ownRules(root: Node, operations: readonly Operation[]): OwnRule[] {
  if (operations.length === 0) return [];
  const respond = { violations: true } as const;
  const invalid: Rule = {
    name: 'openapi-invalid-request',
    priority: PRIORITIES.invalidRequest,
    match: { operation: { exists: true }, valid: false },
    respond,
  };
  const wrongMethod: Rule = {
    name: 'openapi-wrong-method',
    priority: PRIORITIES.wrongMethod,
    match: { valid: false },
    respond,
  };
  return [
    { rule: invalid, origin: root },
    ...operations.flatMap(examplesOf),
    { rule: wrongMethod, origin: root },
  ];
}
