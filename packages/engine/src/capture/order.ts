import { stringifyJson } from '@sidematch/json';
import type { Rule } from '@sidematch/rules';

/** More than any count of conditions. */
const WHOLE_DOCUMENT = 2 ** 32;

/** The same for rules that were captured from the same request. */
export const requestKey = ({ match }: Rule): string => stringifyJson(match);

/** Counts containers too, since even `jsonPartial: {}` is a condition. */
function sizeOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 1;
  return Object.values(value).reduce((count: number, member) => count + sizeOf(member), 1);
}

/** A rule for a whole JSON document answers no other body, so it may precede every rule for a part of one. */
function specificity({ match: { body, ...others } = {} }: Rule): number {
  if (body === undefined) return sizeOf(others);
  return sizeOf(others) + (typeof body === 'object' && 'json' in body ? WHOLE_DOCUMENT : sizeOf(body));
}

function byPath(rules: Iterable<Rule>): Map<unknown, Rule[]> {
  const groups = new Map<unknown, Rule[]>();
  for (const rule of rules) {
    const siblings = groups.get(rule.match?.path) ?? [];
    siblings.push(rule);
    groups.set(rule.match?.path, siblings);
  }
  for (const siblings of groups.values())
    siblings.sort((one, other) => specificity(other) - specificity(one));
  return groups;
}

/** The rule for `/a` also matches `/a?page=2`, so it must come after the rule for that. Paths keep their order. */
export const mostSpecificFirst = (rules: readonly Rule[]): Rule[] => [...byPath(rules).values()].flat();

/**
 * Adds captured rules to those of a file, whose order may be a person's and so stays. Each takes the place of
 * a rule for the same request, or else goes before the first less specific rule for its path, or else last.
 */
export function withCaptured(earlier: readonly Rule[], captured: ReadonlyMap<string, Rule>): Rule[] {
  const unplaced = new Map(captured);
  const kept = earlier.flatMap((rule) => {
    const key = requestKey(rule);
    const replacement = captured.get(key);
    if (!replacement) return rule;
    return unplaced.delete(key) ? replacement : [];
  });
  const waiting = byPath(unplaced.values());
  const merged = kept.flatMap((rule) => {
    const siblings = waiting.get(rule.match?.path) ?? [];
    const end = siblings.findIndex((sibling) => specificity(sibling) <= specificity(rule));
    return [...siblings.splice(0, end === -1 ? siblings.length : end), rule];
  });
  return [...merged, ...[...waiting.values()].flat()];
}
