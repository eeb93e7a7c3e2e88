import { join } from 'node:path';
import { Child } from '../system/child.js';
import { LOOPBACK, urlOf } from '../system/ports.js';
import { scratchFolder } from '../system/scratch.js';
import { fromNpm, java } from '../system/tools.js';
import { ORDER_RULE } from '../workloads.js';
import type { Peer } from './server.js';

const VERSION = '3.13.2';

const ORDER_MAPPING = {
  request: {
    method: 'POST',
    urlPath: ORDER_RULE.path,
    bodyPatterns: [{ matchesJsonPath: { expression: ORDER_RULE.jsonPath, equalTo: ORDER_RULE.value } }],
  },
  response: {
    body: ORDER_RULE.reply("{{jsonPath request.body '$.id'}}"),
    transformers: ['response-template'],
  },
};

export const wireMock: Peer = {
  name: 'WireMock',
  isJvm: true,
  version: async () => VERSION,
  async start({ rules, hasOrderRule, upstream }, port, core) {
    const jar = join(await fromNpm('wiremock', VERSION), `build/wiremock-standalone-${VERSION}.jar`);
    const mappings = [
      ...rules.map(({ path, body }) => ({ request: { method: 'GET', urlPath: path }, response: { body } })),
      ...(hasOrderRule ? [ORDER_MAPPING] : []),
      ...(upstream
        ? [{ priority: 10, request: { method: 'ANY' }, response: { proxyBaseUrl: urlOf(upstream) } }]
        : []),
    ];
    const cwd = scratchFolder({ 'mappings/rules.json': { mappings } });
    const place = ['--port', `${port}`, '--bind-address', LOOPBACK, '--root-dir', cwd];
    const settings = [
      '--no-request-journal',
      '--disable-request-logging',
      '--disable-connection-reuse=false',
    ];
    return new Child(java(), ['-jar', jar, ...place, ...settings], { core, cwd });
  },
};
