import type { Compiled } from '../compile/compiled-rule.js';
import { LOWER } from '../compile/letter-case.js';
import { keysOf } from './keys.js';
import { buildIndex } from './rule-index.js';

/** Tells whether a host passes any of the rules' host conditions. */
export function hostFinder(rules: readonly Compiled[]): (host: string) => boolean {
  const conditions = rules.flatMap(({ hosts }) => hosts);
  const index = buildIndex(conditions.map(({ value }) => keysOf({ host: value }, [])));
  return (given) => {
    const host = LOWER.fold(given);
    let named = false;
    index.search(
      {
        subject: { host, method: '', path: '', segments: [] },
        consider(ranks) {
          named ||= ranks.some((rank) => conditions[rank]?.matcher.test(host));
        },
      },
      false,
    );
    return named;
  };
}
