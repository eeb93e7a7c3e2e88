import { Child } from '../system/child.js';
import { LOOPBACK } from '../system/ports.js';
import { scratchFolder } from '../system/scratch.js';
import { fromMaven, java } from '../system/tools.js';
import { ORDER_RULE } from '../workloads.js';
import type { Peer } from './server.js';

const VERSION = '9.4.0';

const ORDER_EXPECTATION = {
  httpRequest: {
    method: 'POST',
    path: ORDER_RULE.path,
    body: { type: 'JSON_PATH', jsonPath: `$[?(@${ORDER_RULE.jsonPath.slice(1)} == '${ORDER_RULE.value}')]` },
  },
  httpResponseTemplate: {
    templateType: 'MUSTACHE',
    template: `{{#jsonPath}}$.id{{/jsonPath}}${JSON.stringify({ statusCode: 200, body: ORDER_RULE.reply('{{jsonPathResult}}') })}`,
  },
};

export const mockServer: Peer = {
  name: 'MockServer',
  isJvm: true,
  isForwardProxy: true,
  version: async () => VERSION,
  async start({ rules, hasOrderRule, upstream }, port, core) {
    const jar = await fromMaven(`org.mock-server:mockserver-netty:${VERSION}:jar:jar-with-dependencies`);
    const expectations = rules.map(({ path, body }) => ({
      httpRequest: { method: 'GET', path },
      httpResponse: { statusCode: 200, body },
    }));
    const cwd = scratchFolder({
      'rules.json': [...expectations, ...(hasOrderRule ? [ORDER_EXPECTATION] : [])],
    });
    const properties = Object.entries({
      initializationJsonPath: `${cwd}/rules.json`,
      maxLogEntries: 1000,
      localBoundIP: LOOPBACK,
      dashboardAnalyticsEnabled: false,
      attemptToProxyIfNoMatchingExpectation: upstream !== undefined,
    }).map(([name, value]) => `-Dmockserver.${name}=${value}`);
    return new Child(java(), [...properties, '-jar', jar, '-serverPort', `${port}`, '-logLevel', 'WARN'], {
      core,
      cwd,
    });
  },
};
