import { toMatcher, type ValueLike } from './logic.js';
import type { ValueSyntax } from './syntax.js';
import { type Fold, type ValueList, ValueMatcher } from './value-matcher.js';

/** Tests of a whole list. All that are given must hold. */
export interface ListTests {
  /** How many values there are; 0 when the thing is absent. */
  readonly count?: ValueLike | undefined;
  /** There are values, and each passes. */
  readonly every?: ValueLike | undefined;
  /** Each of these is passed by a value of its own, in any order. */
  readonly includes?: readonly ValueLike[] | undefined;
  /** The values, joined by `separator`, pass. */
  readonly joined?: ValueLike | undefined;
  /** `,` by default. */
  readonly separator?: string | undefined;
}

type Expected = readonly ValueLike[] | ListTests;

const LONG_LIST = 16;

interface Check {
  readonly passes: (list: ValueList) => boolean;
  readonly words: () => string;
}

/** Gives each matcher a value of its own, moving earlier ones aside where that helps (bipartite matching). */
function includesAll(matchers: readonly ValueMatcher[], list: ValueList): boolean {
  const owners = new Map<number, ValueMatcher>();
  const place = (matcher: ValueMatcher, tried: Set<number>): boolean =>
    list.some((value, index) => {
      if (tried.has(index) || !matcher.holds(value, list, index)) return false;
      tried.add(index);
      const owner = owners.get(index);
      if (owner && !place(owner, tried)) return false;
      owners.set(index, matcher);
      return true;
    });
  return matchers.length <= list.length && matchers.every((matcher) => place(matcher, new Set()));
}

class WholeList extends ValueMatcher {
  readonly op = 'values';
  readonly #checks: readonly Check[];
  readonly #operand: () => unknown;
  readonly #expected: Expected;
  #last: { list: WeakRef<ValueList>; index: number; verdict: boolean } | undefined;

  constructor(checks: readonly Check[], operand: () => unknown, expected: Expected) {
    super();
    this.#checks = checks;
    this.#operand = operand;
    this.#expected = expected;
  }

  holds(value: string | undefined, list: ValueList | undefined, index: number): boolean {
    if (!list) return this.testList(value === undefined ? [] : [value]);
    // Beneath `not` or `allOf` the same question comes once for each value, which would cost quadratic time.
    // Only long lists are remembered, and only while their values are asked about in order.
    if (list.length < LONG_LIST) return this.testList(list);
    const last = this.#last;
    const known = last !== undefined && index > last.index && last.list.deref() === list;
    const verdict = known ? last.verdict : this.testList(list);
    this.#last = { list: known ? last.list : new WeakRef(list), index, verdict };
    return verdict;
  }

  override testList(list: ValueList): boolean {
    for (const check of this.#checks) if (!check.passes(list)) return false;
    return true;
  }

  override inCaseOf(fold: Fold): ValueMatcher {
    const change = (test: ValueLike) => toMatcher(test).inCaseOf(fold);
    if (Array.isArray(this.#expected)) return values(this.#expected.map(change));
    const { every, includes, joined, ...rest } = this.#expected as ListTests;
    return values({
      ...rest,
      every: every && change(every),
      includes: includes?.map(change),
      joined: joined && change(joined),
    });
  }

  toString(): string {
    return `has values where ${this.#checks.map((check) => check.words()).join(' and ')}`;
  }

  toJSON(): ValueSyntax {
    return { values: this.#operand() };
  }
}

function inOrder(matchers: readonly ValueMatcher[]): ValueMatcher {
  const check: Check = {
    passes: (list) =>
      list.length === matchers.length &&
      matchers.every((matcher, index) => matcher.holds(list[index], list, index)),
    words: () =>
      matchers.length ? `in order, one ${matchers.join(', one ')}, and no more` : 'there are none',
  };
  return new WholeList([check], () => matchers.map((matcher) => matcher.toJSON()), matchers);
}

function byTests(tests: ListTests): ValueMatcher {
  const [count, every, joined] = [tests.count, tests.every, tests.joined].map((test) =>
    test === undefined ? undefined : toMatcher(test),
  );
  const includes = tests.includes?.map(toMatcher);
  const { separator = ',' } = tests;

  const checks: Check[] = [];
  if (count)
    checks.push({ passes: (list) => count.test(`${list.length}`), words: () => `the count ${count}` });
  if (every) {
    checks.push({
      passes: (list) => list.length > 0 && list.every((value, index) => every.holds(value, list, index)),
      words: () => `each ${every}`,
    });
  }
  if (includes) {
    if (includes.length === 0) throw new TypeError('includes needs at least one value');
    checks.push({
      passes: (list) => includesAll(includes, list),
      words: () => `one ${includes.join(', another ')}`,
    });
  }
  if (joined) {
    checks.push({
      passes: (list) => list.length > 0 && joined.test(list.join(separator)),
      words: () => `their text joined by ${JSON.stringify(separator)} ${joined}`,
    });
  }
  if (checks.length === 0)
    throw new TypeError('values needs a list, or one of count, every, includes, joined');

  return new WholeList(
    checks,
    () => ({
      ...(count && { count: count.toJSON() }),
      ...(every && { every: every.toJSON() }),
      ...(includes && { includes: includes.map((matcher) => matcher.toJSON()) }),
      ...(joined && { joined: joined.toJSON(), ...(separator !== ',' && { separator }) }),
    }),
    { count, every, includes, joined, separator },
  );
}

/**
 * Tests the whole list where other matchers test one value at a time. A list asks for exactly those, in order.
 * @example values(['a', 'b']).testList(['a', 'b']) // true
 * @example values({ count: atMost(2), every: prefix('v') }).testList(['v1', 'v2']) // true
 */
export function values(expected: readonly ValueLike[] | ListTests): ValueMatcher {
  return Array.isArray(expected) ? inOrder(expected.map(toMatcher)) : byTests(expected as ListTests);
}
