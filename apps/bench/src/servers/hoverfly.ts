import { Child, run } from '../system/child.js';
import { freePort, LOOPBACK } from '../system/ports.js';
import { scratchFolder } from '../system/scratch.js';
import { fromMaven, programInJar } from '../system/tools.js';
import { ORDER_RULE } from '../workloads.js';
import type { Peer } from './server.js';

const exact = (value: string) => ({ matcher: 'exact', value });

const ORDER_PAIR = {
  request: {
    method: [exact('POST')],
    path: [exact(ORDER_RULE.path)],
    body: [{ matcher: 'jsonpath', value: ORDER_RULE.jsonPath, doMatch: exact(ORDER_RULE.value) }],
  },
  response: { status: 200, templated: true, body: ORDER_RULE.reply("{{ Request.Body 'jsonpath' '$.id' }}") },
};

/** Its Java binding is the one registry package that carries the program. */
async function program(): Promise<string> {
  const name = `hoverfly_linux_${process.arch === 'x64' ? 'amd64' : process.arch}`;
  return programInJar(await fromMaven('io.specto:hoverfly-java:0.20.2'), 'binaries', name);
}

export const hoverfly: Peer = {
  name: 'Hoverfly',
  isForwardProxy: true,
  version: async () => (await run(await program(), ['-version'])).trim().replace(/^v/, ''),
  async start({ rules, hasOrderRule, upstream }, port, core) {
    const pairs = rules.map(({ path, body }) => ({
      request: { method: [exact('GET')], path: [exact(path)] },
      response: { status: 200, body },
    }));
    const data = { pairs: [...pairs, ...(hasOrderRule ? [ORDER_PAIR] : [])] };
    const cwd = scratchFolder({ 'rules.json': { data, meta: { schemaVersion: 'v5.2' } } });
    const place = ['-listen-on-host', LOOPBACK, '-pp', `${port}`, '-ap', `${await freePort()}`];
    const settings = ['-import', 'rules.json', '-no-import-check', '-log-level', 'error'];
    return new Child(await program(), [...place, ...settings, upstream ? '-spy' : '-webserver'], {
      core,
      cwd,
    });
  },
};
