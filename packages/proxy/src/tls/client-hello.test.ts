import { Duplex } from 'node:stream';
import { connect } from 'node:tls';
import { expect, test } from 'vitest';
import { generator } from '../../test/messages.js';
import { readClientHello } from './client-hello.js';

/** What OpenSSL really sends. */
function helloOf(options) {
  return new Promise((resolve) => connect({ socket: new Duplex({ read() {}, write: resolve }), ...options }));
}

const NAMED = { servername: 'API.example.test', ALPNProtocols: ['h2', 'http/1.1'] };
const EXPECTED = { serverName: 'api.example.test', protocols: ['h2', 'http/1.1'] };

test.each(['TLSv1.2', 'TLSv1.3'])('reads the name and the ALPN offer of a %s hello', async (maxVersion) => {
  expect(readClientHello(await helloOf({ ...NAMED, maxVersion }))).toEqual(EXPECTED);
  expect(readClientHello(await helloOf({ maxVersion }))).toEqual({ serverName: undefined, protocols: [] });
});

test('waits for the rest of a hello, also of one spread over several records', async () => {
  const whole = await helloOf(NAMED);
  const record = (part) =>
    Buffer.concat([whole.subarray(0, 3), Buffer.from([part.length >> 8, part.length]), part]);
  const spread = Buffer.concat([whole.subarray(5, 7), whole.subarray(7, 90), whole.subarray(90)].map(record));
  for (const hello of [whole, spread]) {
    for (let length = 1; length < hello.length; length++)
      expect(readClientHello(hello.subarray(0, length))).toBe('incomplete');
    expect(readClientHello(hello)).toEqual(EXPECTED);
  }
});

test('a damaged hello never throws, and never gives a name that is not one', async () => {
  const whole = await helloOf(NAMED);
  const make = generator('hello');
  let refused = 0;
  for (let round = 0; round < 5000; round++) {
    const damaged = Buffer.from(whole);
    for (let edits = 1 + make.below(4); edits > 0; edits--)
      damaged[make.below(damaged.length)] = make.below(256);
    const hello = readClientHello(damaged);
    if (hello === undefined) refused++;
    else if (hello !== 'incomplete') expect(hello.serverName ?? 'none').toMatch(/^[\w.-]+$/);
  }
  expect(refused).toBeGreaterThan(100);
});
