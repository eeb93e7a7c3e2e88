import { type JournalEntry, toJournalEntry } from '@sidematch/engine';
import { ProxyServer } from '@sidematch/proxy';
import { authority } from './authority.js';
import { loadRules, warn } from './load-rules.js';
import { assertOptions, type RequestMatch, type Rules, type SidematchOptions } from './options.js';
import { startRecording } from './recording.js';
import { hostFilter } from './routing/host-filter.js';
import { intercept } from './routing/intercept.js';
import { TestEngine } from './test-engine.js';
import { judge, search, type Times, VerificationError } from './verify.js';

export interface Sidematch extends AsyncDisposable {
  /** A base URL for direct requests, and a proxy for other processes. */
  readonly url: string;
  /** What `setState` writes and `state` conditions read. */
  readonly state: Map<string, string>;
  /** Adds rules until the next reset. They win over all earlier rules of the same priority. */
  addRules(rules: Rules): Promise<void>;
  /** The requests since the last reset, oldest first; with a `match`, those that pass it. */
  requests(match?: RequestMatch): Promise<JournalEntry[]>;
  /** Rejects, showing the nearest requests, unless one or more (or `times`) passed the `match`. */
  verify(match: RequestMatch, times?: Times): Promise<void>;
  /** The PEM certificate that another process must trust to send HTTPS through `url`. */
  caCertificate(): Promise<string>;
  /** Drops added rules, state and requests, and restarts sequences. A recording, or its replay, goes on. */
  reset(): void;
  /** Restores `fetch` and `node:http(s)`, closes the port and saves any recording. */
  stop(): Promise<void>;
}

/** Lets the Vitest fixture and matcher reach inside what their users hold. */
export const interiors = new WeakMap<object, { engine: TestEngine; intercept(): () => void }>();

/**
 * Starts sidematch in this process, and sends `fetch` and `node:http(s)` through it until it stops.
 *
 * @example
 * await using sidematch = await startSidematch({ rules: 'mocks/payments.yaml' });
 */
export async function startSidematch(options: SidematchOptions = {}): Promise<Sidematch> {
  assertOptions(options);
  const { rules = [], filesRoot, localPorts = [], upstreamCa } = options;
  const engine = new TestEngine(options);
  engine.rules.replace('given', await loadRules(rules, filesRoot));
  const given = engine.rules.rules;
  const save = await startRecording(engine, options);

  const proxy = new ProxyServer({
    engine,
    upstreamCa,
    interceptTls: { hosts: ['*'], certificates: async (host) => (await authority()).certificates(host) },
    onError: (error) => warn(String(error)),
  });
  const { port } = (await proxy.listen({ host: '127.0.0.1', port: 0 })).address;
  const interior = { engine, intercept: () => intercept(port, hostFilter(engine, localPorts, port)) };
  const restore = options.intercept === false ? undefined : interior.intercept();

  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> =>
    (stopping ??= (async () => {
      restore?.();
      await proxy.close();
      await save?.();
    })());

  const sidematch: Sidematch = {
    url: `http://127.0.0.1:${port}`,
    state: engine.state,
    async addRules(added) {
      for (const source of (await loadRules(added, filesRoot)).reverse()) {
        const earlier = engine.api.source;
        const unmatched = source.unmatched ?? earlier.unmatched;
        engine.api.replace({ ...source, unmatched, rules: [...source.rules, ...earlier.rules] });
      }
    },
    async requests(match = {}) {
      return (await search(engine, match)).found.map((record) => toJournalEntry(record, engine.mask));
    },
    async verify(match, times) {
      const { pass, message } = await judge(engine, match, times);
      if (!pass) throw new VerificationError(message());
    },
    caCertificate: async () => (await authority()).cert,
    reset() {
      engine.api.clear();
      engine.state.clear();
      engine.forgetReceived();
      // A recording spans all the tests that made it, so its sequences are not restarted.
      for (const rule of given) rule.resetProgress();
    },
    stop,
    [Symbol.asyncDispose]: stop,
  };
  interiors.set(sidematch, interior);
  return sidematch;
}
