import type { RequestView } from '@sidematch/extractors';
import { attachApis } from '../compile/api-scope.js';
import type { Compiled, CompiledRule } from '../compile/compiled-rule.js';
import { attachState } from '../compile/state.js';
import type { Search, Searchable } from './bucket.js';
import type { MatchContext } from './context.js';
import { hostFinder } from './host-finder.js';
import { type NearMiss, NearMisses } from './near-misses.js';
import { buildIndex } from './rule-index.js';

/** What `find` answers when the winner cannot be known without the body. */
export const NEEDS_BODY: unique symbol = Symbol('NEEDS_BODY');

/** Keeps the best rank that has matched so far, or that could with a body. */
class FirstMatch<Entry extends { compiled: CompiledRule }> implements Search {
  readonly subject: RequestView;
  readonly #entries: readonly Entry[];
  readonly #context: MatchContext<Entry>;
  #best: number;
  answer: Entry | typeof NEEDS_BODY | undefined;

  constructor(entries: readonly Entry[], view: RequestView, context: MatchContext<Entry>) {
    this.subject = view;
    this.#entries = entries;
    this.#context = context;
    this.#best = entries.length;
  }

  consider(ranks: readonly number[]): void {
    const view = this.subject;
    const context = this.#context;
    for (const rank of ranks) {
      if (rank >= this.#best) return;
      const entry = this.#entries[rank] as Entry;
      const { test, readsBody, readsState, borrowsApi } = entry.compiled as Compiled;
      if (readsState) attachState(view, context.state);
      if (borrowsApi) attachApis(view, context.apis);
      const blind = readsBody && context.bodyPending;
      if (!(blind ? test.possible : test.exact).test(view) || !context.isLive(entry)) continue;
      this.#best = rank;
      this.answer = blind && !test.certain.test(view) ? NEEDS_BODY : entry;
    }
  }
}

/**
 * Finds the first rule that matches, as a scan in order would, without testing those that its path, host or
 * method rule out.
 * @example new RuleTable(rules.map((compiled) => ({ compiled }))).find(view, context)
 */
export class RuleTable<Entry extends { compiled: CompiledRule }> {
  readonly #entries: readonly Entry[];
  readonly #rules: readonly Compiled[];
  readonly #index: Searchable;
  #namesHost: ((host: string) => boolean) | undefined;
  #nearMisses: NearMisses<Entry> | undefined;

  /** @param entries in winning order. */
  constructor(entries: readonly Entry[]) {
    this.#entries = [...entries];
    this.#rules = entries.map(({ compiled }) => compiled as Compiled);
    this.#index = buildIndex(this.#rules.map(({ keys }) => keys));
  }

  /** The first live entry that matches. `NEEDS_BODY` asks for another call once the view has its body. */
  find(view: RequestView, context: MatchContext<Entry>): Entry | typeof NEEDS_BODY | undefined {
    const search = new FirstMatch(this.#entries, view, context);
    this.#index.search(search);
    return search.answer;
  }

  /** Whether some rule has a `host` condition that this host passes. Those under a match's `not` do not count. */
  namesHost(host: string): boolean {
    this.#namesHost ??= hostFinder(this.#rules);
    return this.#namesHost(host);
  }

  /** The rules that came closest without matching, nearest first. Only a bounded number of them is examined. */
  nearest(view: RequestView, context: MatchContext<Entry>, count: number): NearMiss<Entry>[] {
    this.#nearMisses ??= new NearMisses(this.#entries, this.#index);
    return this.#nearMisses.find(view, context, count);
  }
}
