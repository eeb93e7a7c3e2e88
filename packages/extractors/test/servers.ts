import { once } from 'node:events';
import { request } from 'node:http';
import { onTestFinished } from 'vitest';

/** Starts the server on loopback for the length of the test, and gives its port. */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections?.();
    server.close();
  });
  return server.address().port;
}

/** Sends the target and headers exactly as given. A list of chunks goes out chunked. */
export async function send(port, { url = '/', body, ...options } = {}) {
  const outgoing = request({ host: '127.0.0.1', port, path: url, agent: false, ...options });
  if (Array.isArray(body)) {
    outgoing.flushHeaders();
    for (const chunk of body) await new Promise((resolve) => outgoing.write(chunk, resolve));
  }
  outgoing.end(Array.isArray(body) ? undefined : body);
  const [reply] = await once(outgoing, 'response');
  return { status: reply.statusCode, headers: reply.headers, text: await textOf(reply) };
}

/** Reads with `data` and `end` listeners, which would wait for ever on a stream that has already ended. */
export function textOf(stream) {
  return new Promise((resolve, reject) => {
    const chunks = [];
    stream.on('data', (chunk) => chunks.push(chunk));
    stream.on('end', () => resolve(Buffer.concat(chunks).toString()));
    stream.on('error', reject);
  });
}
