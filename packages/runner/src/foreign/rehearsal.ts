import { Engine, type Source } from '@sidematch/engine';
import { RequestView } from '@sidematch/extractors';
import type { Action } from '@sidematch/rules';
import type { Host, Request } from '../http/host.js';
import { authorityOf } from './rule-hosts.js';
import type { Candidate } from './rule-request.js';

export type LiveRule = Source['rules'][number];

export function titleOf({ ref, compiled: { rule } }: LiveRule): string {
  return rule.name ?? `rule ${ref.index + 1}`;
}

/** Plays the requests against the rules themselves, so that one is sent only if its own rule would answer it. */
export class Rehearsal {
  readonly #engine = new Engine();
  readonly #byRef: Map<unknown, LiveRule>;

  constructor(sources: Source[]) {
    this.#engine.rules.replace('files', sources);
    this.#byRef = new Map(this.rules.map((rule) => [rule.ref, rule]));
  }

  get rules(): readonly LiveRule[] {
    return this.#engine.rules.rules;
  }

  get hasState(): boolean {
    return this.#engine.state.size > 0;
  }

  /** Why the rule would not answer, if it would not. */
  objection(
    rule: LiveRule,
    candidate: Candidate,
    host: Host,
    { method, uri, headers, body }: Request,
  ): string | undefined {
    const scheme = host.url.protocol === 'https:' ? 'https' : 'http';
    const isOutbound = candidate.direction === 'outbound';
    const view = new RequestView({
      method,
      isDirect: !isOutbound,
      scheme,
      target: uri.slice(host.basePath.length),
      rawHeaders: headers,
      authority: authorityOf(candidate, host),
      direction: isOutbound ? 'outbound' : 'inbound',
    });
    view.setBody(body ?? '');
    const winner = this.#byRef.get(this.#engine.explain(view).rule);
    if (winner === rule) return undefined;
    if (!rule.isLive) return 'it has expired';
    const { port = view.port, isDefault } = rule.section;
    if (port !== view.port && (!isDefault || this.rules.some(({ section }) => section.port === view.port)))
      return `it is for port ${port}, and the target is on ${view.port}`;
    if (candidate.scheme && candidate.scheme.toLowerCase() !== scheme)
      return `it is for ${candidate.scheme}, and the target is ${scheme}`;
    if (candidate.vague.length > 0) return `it gives no one value for ${candidate.vague.join(', ')}`;
    if (rule.compiled.rule.match?.state) return 'it needs state that no earlier rule sets';
    const [violation] = rule.compiled.call(view)?.violations() ?? [];
    if (violation) return `its request would break the OpenAPI document: ${violation[0]} ${violation[1][0]}`;
    return winner ? `${titleOf(winner)} would answer its request` : 'no request follows from its conditions';
  }

  play(rule: LiveRule, turn: Action): void {
    rule.progress.hits++;
    for (const { setState = {}, clearState = [] } of new Set([rule.compiled.rule, turn])) {
      for (const name of [clearState].flat()) this.#engine.state.delete(name);
      for (const [name, value] of Object.entries(setState)) this.#engine.state.set(name, value);
    }
  }
}
