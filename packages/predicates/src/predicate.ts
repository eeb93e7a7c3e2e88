import type { MatchSyntax, RequestLike } from '@sidematch/extractors';

/** One thing that a predicate looked at, and how that went. */
export interface Condition {
  /** The kind of thing: `method`, `path`, `header`, `body`; or `anyOf`, `allOf`, `not` for a group. */
  readonly part: string;
  /** Which one, where there are several: a header's name in lower case, a selector. */
  readonly name?: string;
  /** What was looked at, in words: `header x-user`. */
  readonly subject: string;
  /** What it had to do, in words: `starts with "qa-"`. */
  readonly expected: string;
  /** Its values, unmasked; none if it is absent or a group. */
  readonly found: readonly string[];
  readonly passed: boolean;
  /** It could not be read: a body that was not buffered, is too large, or is in another format. */
  readonly unreadable?: true;
  /** The members of a group, or what each selector found inside a document. */
  readonly conditions?: readonly Condition[];
}

export interface Explanation {
  /** What `test` answers: whether all the conditions passed. */
  readonly passed: boolean;
  readonly conditions: readonly Condition[];
}

/** A condition on a request that can be tested, explained, printed and serialised. */
export abstract class Predicate<Input = RequestLike> {
  /** Whether a streamed request needs `readRequest` first. */
  abstract readonly readsBody: boolean;

  /** Whether the request passes. It stops at the first condition that decides. */
  abstract test(request: Input): boolean;

  /** Every condition that has to hold, with its outcome. */
  abstract conditions(request: Input): Condition[];

  /** The verdict and, for each condition, what was expected and what was found. */
  explain(request: Input): Explanation {
    const conditions = this.conditions(request);
    return { passed: conditions.every((condition) => condition.passed), conditions };
  }

  /** A readable sentence. */
  abstract toString(): string;

  /**
   * The `match` of a rule that means the same.
   * @throws TypeError if a rule cannot say it, as with a plain function.
   */
  abstract toJSON(): MatchSyntax;
}
