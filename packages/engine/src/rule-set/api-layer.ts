import type { Api } from '@sidematch/rules';
import type { LiveRule } from './live-rule.js';
import { API_GROUP, type RuleSet } from './rule-set.js';
import { emptySource, type Source } from './source.js';

const EMPTY = emptySource('api');

/** The rules that a program sets while the engine runs. They win over files and ConfigMaps of the same priority. */
export class ApiLayer {
  /** All of the layer as one source. */
  source = EMPTY;
  readonly #rules: RuleSet;

  constructor(rules: RuleSet) {
    this.#rules = rules;
  }

  /** `source` must have no problems. */
  replace(source: Source): void {
    this.#set(source, source.rules);
  }

  /** Appends the rules of `source`. One that has the name of an earlier rule takes its place. */
  add(source: Source): void {
    const added = new Map<string | LiveRule, LiveRule>(source.rules.map((rule) => [rule.name ?? rule, rule]));
    const kept = this.source.rules.map((rule) => {
      const successor = added.get(rule.name ?? rule);
      added.delete(rule.name ?? rule);
      return successor ?? rule;
    });
    const ports = new Set(source.sections.map(({ port }) => port));
    const sections = [...source.sections, ...this.source.sections.filter(({ port }) => !ports.has(port))];
    // Rules that are replaced take their OpenAPI document with them.
    const inUse = (api: Api) => kept.some((rule) => rule.compiled.api === api);
    const apis = [...(source.apis ?? []), ...(this.source.apis ?? []).filter(inUse)];
    this.#set({ ...source, sections, apis, unmatched: source.unmatched ?? this.source.unmatched }, [
      ...kept,
      ...added.values(),
    ]);
  }

  /** Whether there was such a rule. */
  remove(name: string): boolean {
    const kept = this.source.rules.filter((rule) => rule.name !== name);
    if (kept.length === this.source.rules.length) return false;
    this.#set(this.source, kept);
    return true;
  }

  clear(): void {
    this.source = EMPTY;
    this.#rules.replace(API_GROUP, []);
  }

  #set(source: Source, rules: readonly LiveRule[]): void {
    rules.forEach((rule, index) => {
      rule.ref = { ...rule.ref, source: EMPTY.name, index };
    });
    this.source = { ...source, name: EMPTY.name, documents: [], rules };
    this.#rules.replace(API_GROUP, [this.source]);
  }
}
