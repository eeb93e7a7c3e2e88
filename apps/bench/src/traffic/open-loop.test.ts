import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { listen } from '../system/ports.js';
import { waitFor } from '../system/wait.js';
import { assertReplies } from './ask.js';
import { openLoop } from './open-loop.js';

const probes = [{ target: '/a', reply: 'right' }];

function serve(handler) {
  const server = createServer(handler);
  onTestFinished(() => server.close().closeAllConnections());
  return listen(server);
}

it('goes on sending while no reply comes, and times every request', async () => {
  const held = [];
  let asked = 0;
  const port = await serve((_request, response) => {
    held.push(response);
    if (++asked >= 20) for (const waiting of held.splice(0)) waiting.end('right');
  });
  const waits = await openLoop(
    port,
    probes,
    100,
    waitFor('20 requests', () => asked >= 20),
  );
  expect(waits).toHaveLength(asked);
  expect(Math.min(...waits)).toBeGreaterThan(0);
});

it.each([
  [200, 'wrong'],
  [502, 'right'],
])('refuses a %i with the body "%s", as the check before timing does', async (status, body) => {
  let asked = 0;
  const port = await serve((_request, response) => {
    asked++;
    response.statusCode = status;
    response.end(body);
  });
  await expect(
    openLoop(
      port,
      probes,
      100,
      waitFor('a request', () => asked > 0),
    ),
  ).rejects.toThrow('/a brought');
  await expect(assertReplies(port, probes)).rejects.toThrow(`/a brought ${status} "${body}"`);
});
