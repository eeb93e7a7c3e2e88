import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { open, readAll, startProxy, startUpstream } from './harness.js';
import { generator } from './messages.js';

async function trickle(socket, pieces) {
  for (const piece of pieces) {
    socket.write(piece);
    await setTimeout(1);
  }
}

const SEEDS = Array.from({ length: 60 }, (_, index) => index);
/** One that never matches, and one that has bodies held for it and then never matches either. */
const RULES = [
  { match: { path: '/elsewhere' }, respond: 200 },
  { match: { method: 'PUT', body: { contains: 'never sent' } }, respond: 200 },
];

test.each(SEEDS)(
  'with no rule matching, an intercepted connection carries the same bytes (seed %i)',
  async (seed) => {
    const make = generator(seed);
    const requests = Array.from({ length: 1 + make.below(5) }, make.request);
    const replies = requests.map(({ method }, index) => make.reply(method, index === requests.length - 1));
    const replyPieces = replies.map(make.cut);

    let received = '';
    const upstream = await startUpstream(async (socket) => {
      socket.on('data', (bytes) => {
        received += bytes.toString('latin1');
      });
      let due = 0;
      for (const [index, { wire }] of requests.entries()) {
        due += wire.length;
        while (received.length < due) await once(socket, 'data');
        await trickle(socket, replyPieces[index]);
      }
      socket.end();
    });
    const { port, engine } = await startProxy({ rules: RULES });
    const client = open(port);
    client.write(`CONNECT 127.0.0.1:${upstream.port} HTTP/1.1\r\n\r\n`);
    await once(client, 'data');

    const answered = readAll(client);
    await trickle(
      client,
      requests.flatMap(({ wire }) => make.cut(wire)),
    );
    expect(await answered).toBe(replies.join(''));
    expect(received).toBe(requests.map(({ wire }) => wire).join(''));
    // Seen one by one, and not merely tunnelled.
    expect(engine.journal.records().map(({ requestSize }) => requestSize)).toEqual(
      requests.map(({ body }) => body.length),
    );
  },
);
