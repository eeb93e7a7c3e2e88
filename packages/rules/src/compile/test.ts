import { always, and, never, not, or, type Predicate } from '@sidematch/predicates';

/** A predicate, and the two bounds on its verdict that can be had before the body has arrived. */
export interface Test {
  readonly exact: Predicate;
  /** Fails only when no body could make `exact` pass. */
  readonly possible: Predicate;
  /** Passes only when no body could make `exact` fail. */
  readonly certain: Predicate;
}

export function toTest(exact: Predicate): Test {
  return exact.readsBody
    ? { exact, possible: always(), certain: never() }
    : { exact, possible: exact, certain: exact };
}

function combine(join: (...members: Predicate[]) => Predicate, tests: readonly Test[]): Test {
  if (tests.length === 1) return tests[0] as Test;
  const joined = (bound: keyof Test) => join(...tests.map((test) => test[bound]));
  const exact = joined('exact');
  return exact.readsBody
    ? { exact, possible: joined('possible'), certain: joined('certain') }
    : toTest(exact);
}

const NO_CONDITION = toTest(and());

export const allTests = (tests: readonly Test[]) => (tests.length > 0 ? combine(and, tests) : NO_CONDITION);
export const anyTest = (tests: readonly Test[]) => combine(or, tests);

export function negate({ exact, possible, certain }: Test): Test {
  return exact.readsBody
    ? { exact: not(exact), possible: not(certain), certain: not(possible) }
    : toTest(not(exact));
}
