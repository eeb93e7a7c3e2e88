import type { RequestView } from '@sidematch/extractors';
import type { ApiCall } from '@sidematch/rules';
import type { Random } from '../random.js';

/** What an action may look at while it makes its answer. */
export interface Situation {
  readonly request: RequestView;
  readonly version: string;
  readonly remoteAddress: string;
  /** The values of the matched route's `{names}`. */
  readonly params: Readonly<Record<string, string>>;
  /** What the request asks of the OpenAPI document that the rule matched it with. */
  readonly call?: ApiCall | undefined;
  /** As it was before this request changed it. */
  readonly state: ReadonlyMap<string, string>;
  readonly random: Random;
}

/** A part of a rule, ready to be worked out for a request. */
export interface Compiled<Result> {
  readonly readsBody: boolean;
  readonly run: (situation: Situation) => Result;
  /** Set when the result is the same for every request. */
  readonly fixed?: Result | undefined;
}

export function fixed<Result>(result: Result): Compiled<Result> {
  return { readsBody: false, run: () => result, fixed: result };
}

/** Applies `finish` to the parts' results: once, now, if none of them depends on the request. */
export function combine<const Results extends readonly unknown[], Result>(
  parts: { readonly [Index in keyof Results]: Compiled<Results[Index]> },
  finish: (results: Results) => Result,
): Compiled<Result> {
  const resultsOf = (get: (part: Compiled<unknown>) => unknown) => parts.map(get) as unknown as Results;
  if (parts.every((part) => 'fixed' in part)) return fixed(finish(resultsOf((part) => part.fixed)));
  return {
    readsBody: parts.some((part) => part.readsBody),
    run: (situation) => finish(resultsOf((part) => part.run(situation))),
  };
}
