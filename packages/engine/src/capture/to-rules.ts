import type { RequestView } from '@sidematch/extractors';
import { stringifyJson } from '@sidematch/json';
import type { Match, Respond, Rule, RuleDocument } from '@sidematch/rules';
import type { RawHeaders } from '../http/headers.js';
import type { Mask } from '../traffic/mask.js';
import { mostSpecificFirst } from './order.js';
import { toMatch } from './to-match.js';
import { toRespond } from './to-respond.js';

export interface Captured {
  readonly id: number;
  readonly request: RequestView;
  readonly isDirect: boolean;
  readonly requestBody: Buffer;
  readonly status: number;
  readonly replyHeaders: RawHeaders;
  readonly replyTrailers: RawHeaders;
  readonly replyBody: Buffer;
}

export interface ExportOptions {
  /** Request headers that the rules test; `*` stands for all. None unless given. */
  readonly matchHeaders?: readonly string[] | undefined;
}

/** One rule for each distinct request; where its replies differed, a sequence of them. */
export function toRuleDocument(
  exchanges: readonly Captured[],
  mask: Mask,
  decodeLimit: number,
  { matchHeaders = [] }: ExportOptions,
): RuleDocument {
  const groups = new Map<string, { match: Match; replies: Respond[] }>();
  for (const exchange of exchanges) {
    const match = toMatch(exchange, matchHeaders, mask, decodeLimit);
    const key = stringifyJson(match);
    const group = groups.get(key) ?? { match, replies: [] };
    group.replies.push(toRespond(exchange, mask, decodeLimit));
    groups.set(key, group);
  }
  const rules = [...groups.values()].map(({ match, replies }) => toRule(match, replies));
  return { version: 1, rules: mostSpecificFirst(rules) };
}

/** Headers such as Date differ on every reply, and alone make no new step. */
function essenceOf({ headers = {}, ...rest }: Respond): string {
  const telling = Object.entries(headers).filter(([name]) =>
    /^(?:content-type|location|grpc-status)$/i.test(name),
  );
  return stringifyJson([rest, telling]);
}

function toRule(match: Match, replies: Respond[]): Rule {
  // The last step of a sequence repeats, so equal ones at the end say nothing more.
  const essences = replies.map(essenceOf);
  const steps = replies.slice(0, essences.findLastIndex((essence) => essence !== essences.at(-1)) + 2);
  return steps.length > 1
    ? { match, sequence: steps.map((respond) => ({ respond })) }
    : { match, respond: steps[0] };
}
