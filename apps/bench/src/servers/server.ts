import type { Child } from '../system/child.js';
import { exposedPorts } from '../system/proc.js';
import { waitFor } from '../system/wait.js';
import { ask } from '../traffic/ask.js';
import type { Workload } from '../workloads.js';

export interface Server {
  readonly child: Child;
  readonly port: number;
}

/** Another tool that can be given a workload. */
export interface Peer {
  readonly name: string;
  readonly isJvm?: boolean;
  /** It passes a request on only if that names the upstream in a whole URL. */
  readonly isForwardProxy?: boolean;
  /** Why it cannot do this work, if it cannot. */
  cannot?(workload: Workload): string | undefined;
  version(): Promise<string>;
  start(workload: Workload, port: number, core: number): Promise<Child>;
}

/** Waits until `holds`, but no longer than the server lives. */
export function waitUntil({ child }: Server, what: string, holds: () => Promise<boolean>): Promise<void> {
  const check = () => {
    if (!child.isRunning) throw new Error(`it ended while starting: ${child.lastWords}`);
    return holds();
  };
  return waitFor(what, check, { seconds: 120 });
}

/** Waits for any reply, and ends a server that others could reach. */
export async function whenListening(server: Server): Promise<Server> {
  await waitUntil(server, 'a first reply', () =>
    ask(server.port, { target: '/' }).then(Boolean, () => false),
  );
  const exposed = exposedPorts(server.child.pid);
  if (exposed.length === 0) return server;
  server.child.signal('SIGKILL');
  throw new Error(`it listened beyond loopback, on port ${exposed.join(' and ')}`);
}
