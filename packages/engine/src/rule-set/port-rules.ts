import { RuleTable } from '@sidematch/rules';
import type { Responder } from '../actions/respond.js';
import type { LiveRule } from './live-rule.js';
import type { Source } from './source.js';

/** What answers the requests for one port. */
export interface PortRules {
  readonly table: RuleTable<LiveRule>;
  readonly corsRules: readonly LiveRule[];
  readonly unmatched: Responder | undefined;
}

/** For each port that a document names: its own rules, among those of the documents that name none. */
export function rulesByPort(
  sources: readonly Source[],
  rules: readonly LiveRule[],
): ReadonlyMap<number, PortRules> | undefined {
  const sections = sources.flatMap((source) => source.sections);
  const ports = new Set(
    [...sections, ...rules.map(({ section }) => section)].flatMap(({ port }) => port ?? []),
  );
  if (ports.size === 0) return undefined;
  const shared = sources.find((source) => source.unmatched)?.unmatched;
  return new Map(
    [...ports].map((port) => {
      const own = rules.filter(({ section }) => (section.port ?? port) === port);
      const unmatched = sections.find((section) => section.port === port && section.unmatched)?.unmatched;
      const corsRules = own.filter((rule) => rule.coversPreflight);
      return [port, { table: new RuleTable(own), corsRules, unmatched: unmatched ?? shared }];
    }),
  );
}

/** A source's miss reply for the ports that no document names. */
export function defaultUnmatched({ unmatched, sections }: Source): Responder | undefined {
  return unmatched ?? sections.find((section) => section.isDefault && section.unmatched)?.unmatched;
}
