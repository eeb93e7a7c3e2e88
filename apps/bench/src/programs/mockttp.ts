import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Server } from 'node:net';
import { LOOPBACK, urlOf } from '../system/ports.js';
import type { Workload } from '../workloads.js';

interface RuleBuilder {
  always(): RuleBuilder;
  thenReply(status: number, body: string): Promise<unknown>;
  thenForwardTo(url: string): Promise<unknown>;
}

interface Mockttp {
  start(port: number): Promise<void>;
  forGet(path: string): RuleBuilder;
  forUnmatchedRequest(): RuleBuilder;
}

const settings: Workload & { library: string; port: number } = JSON.parse(
  readFileSync(process.argv[2] ?? '', 'utf8'),
);

// Mockttp has no setting for its address, and would listen on every interface.
const { listen } = Server.prototype;
Server.prototype.listen = function (this: Server) {
  return Reflect.apply(listen, this, [settings.port, LOOPBACK]);
};

const server: Mockttp = createRequire(import.meta.url)(settings.library).getLocal({ recordTraffic: false });
await server.start(settings.port);
for (const { path, body } of settings.rules) await server.forGet(path).always().thenReply(200, body);
if (settings.upstream) await server.forUnmatchedRequest().always().thenForwardTo(urlOf(settings.upstream));
