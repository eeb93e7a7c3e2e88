import type { MatchSyntax, RequestLike } from '@sidematch/extractors';
import { mergeMatches } from './merge-matches.js';
import { type Condition, Predicate } from './predicate.js';
import { type PredicateLike, toPredicate } from './to-predicate.js';

function group(part: string, source: object, passed: boolean, conditions: Condition[]): Condition {
  return { part, subject: 'request', expected: `is such that ${source}`, found: [], passed, conditions };
}

/** A predicate as one condition, so that the members of `or` stay apart. */
function asOne<Input>(predicate: Predicate<Input>, request: Input): Condition {
  const { passed, conditions } = predicate.explain(request);
  return conditions.length === 1 && conditions[0]
    ? conditions[0]
    : group('allOf', predicate, passed, [...conditions]);
}

abstract class Combination<Input> extends Predicate<Input> {
  readonly readsBody: boolean;
  protected readonly members: readonly Predicate<Input>[];

  constructor(members: readonly PredicateLike<Input>[]) {
    super();
    this.members = members.map((member) => toPredicate(member));
    this.readsBody = this.members.some((member) => member.readsBody);
  }

  protected join(word: string): string {
    const needsBrackets = (member: Predicate<Input>) =>
      member instanceof Combination && member.members.length > 1 && member.constructor !== this.constructor;
    return this.members.map((member) => (needsBrackets(member) ? `(${member})` : member)).join(` ${word} `);
  }
}

class And<Input> extends Combination<Input> {
  test(request: Input): boolean {
    for (const member of this.members) if (!member.test(request)) return false;
    return true;
  }

  conditions(request: Input): Condition[] {
    return this.members.flatMap((member) => member.conditions(request));
  }

  toString(): string {
    return this.join('and') || 'always';
  }

  toJSON(): MatchSyntax {
    return mergeMatches(this.members.map((member) => member.toJSON()));
  }
}

class Or<Input> extends Combination<Input> {
  test(request: Input): boolean {
    for (const member of this.members) if (member.test(request)) return true;
    return false;
  }

  conditions(request: Input): Condition[] {
    const members = this.members.map((member) => asOne(member, request));
    const passed = members.some((member) => member.passed);
    return [group('anyOf', this, passed, members)];
  }

  toString(): string {
    return this.join('or') || 'never';
  }

  toJSON(): MatchSyntax {
    return this.members.length > 0 ? { anyOf: this.members.map((member) => member.toJSON()) } : { not: {} };
  }
}

class Not<Input> extends Predicate<Input> {
  readonly readsBody: boolean;
  readonly #inner: Predicate<Input>;

  constructor(inner: Predicate<Input>) {
    super();
    this.readsBody = inner.readsBody;
    this.#inner = inner;
  }

  test(request: Input): boolean {
    return !this.#inner.test(request);
  }

  conditions(request: Input): Condition[] {
    const { passed, conditions } = this.#inner.explain(request);
    return [group('not', this, !passed, [...conditions])];
  }

  toString(): string {
    return `not (${this.#inner})`;
  }

  toJSON(): MatchSyntax {
    return { not: this.#inner.toJSON() };
  }
}

/**
 * Holds when all of these hold, tried from left to right.
 * @example and(methodIs('GET'), pathStartsWith('/api'))
 */
export function and<Input = RequestLike>(...predicates: PredicateLike<Input>[]): Predicate<Input> {
  return new And(predicates);
}

/**
 * Holds when at least one of these holds, tried from left to right.
 * @example or(hasHeader('authorization'), hasQuery('token'))
 */
export function or<Input = RequestLike>(...predicates: PredicateLike<Input>[]): Predicate<Input> {
  return new Or(predicates);
}

/**
 * Holds when the predicate does not.
 * @example not(pathIs('/healthz'))
 */
export function not<Input = RequestLike>(predicate: PredicateLike<Input>): Predicate<Input> {
  return new Not(toPredicate(predicate));
}

/** Holds for every request. */
export function always<Input = RequestLike>(): Predicate<Input> {
  return new And([]);
}

/** Holds for no request. */
export function never<Input = RequestLike>(): Predicate<Input> {
  return new Or([]);
}
