import { RequestView } from '@sidematch/extractors';
import { expect, it } from 'vitest';
import { DEFAULT_ENGINE_LIMITS } from '../limits.js';
import { Journal } from './journal.js';
import { ExchangeRecord } from './record.js';

const journalOf = (limits) => new Journal({ ...DEFAULT_ENGINE_LIMITS, ...limits });
const bytesOf = (size, seed) => Buffer.from(Array.from({ length: size }, (_, index) => (index + seed) % 256));

/** Every field differs between neighbours, so that one left over from an earlier record shows. */
function recordOf(id, size) {
  const isOdd = id % 2 === 1;
  const request = new RequestView({
    method: isOdd ? 'POST' : 'PUT',
    target: isOdd ? `/orders/${id}?q=\xe9` : `https://shop.test:${8000 + id}/carts`,
    rawHeaders: isOdd ? ['Host', `h${id}.test`, 'X-Empty', '', 'x-byte', '\xff'] : [],
    scheme: 'http',
    port: isOdd ? 9000 + id : undefined,
    direction: isOdd ? 'inbound' : 'outbound',
    isDirect: isOdd,
  });
  return Object.assign(new ExchangeRecord(id, request, isOdd ? '1.1' : '2', `10.0.0.${id}`, isOdd), {
    startedAt: 1000 + id,
    milliseconds: id / 8,
    rule: isOdd ? { ref: id } : undefined,
    outcome: isOdd ? 'forward' : 'error',
    status: 200 + id,
    replyHeaders: isOdd ? ['Set-Cookie', `a=${id}`, 'Set-Cookie', ''] : [],
    replyTrailers: isOdd ? ['grpc-status', `${id}`] : [],
    requestBody: bytesOf(size, id),
    requestSize: size + id,
    replyBody: bytesOf(size, id + 1),
    replySize: size + 2 * id,
    isReplyComplete: isOdd,
    error: isOdd ? undefined : `error ${id}`,
    nearest: isOdd ? undefined : [{ id }],
  });
}

function plain({ request, ...rest }) {
  const { method, uri, rawHeaders, scheme, authority, host, port, direction, isDirect } = request;
  return {
    ...rest,
    request: { method, uri, rawHeaders, scheme, authority, host, port, direction, isDirect },
  };
}

it('gives each record back whole, whatever held its place before, and leaves what was read alone', () => {
  const journal = journalOf({ journalEntries: 1 });
  const sizes = [10, 9, 138, 139, 0, 2048, 1500, 2049, 5, 3000, 0, 0, 1];
  const read = sizes.flatMap((size, id) => {
    journal.add(recordOf(id, size));
    return journal.records();
  });
  expect(read.map(plain)).toEqual(sizes.map((size, id) => plain(recordOf(id, size))));
});

it('keeps the newest records that fit its count and its size', () => {
  const journal = journalOf({ journalEntries: 3, journalBytes: 1000 });
  const idsAfter = (id, size) => {
    journal.add(recordOf(id, size));
    return journal.records().map((record) => record.id);
  };
  expect([idsAfter(1, 1), idsAfter(2, 1), idsAfter(3, 1), idsAfter(4, 1)].at(-1)).toEqual([2, 3, 4]);
  expect(idsAfter(5, 450)).toEqual([4, 5]);
  expect(idsAfter(6, 400)).toEqual([6]);
});

it('cuts bodies at the limit, and holds no larger buffer for them', () => {
  const journal = journalOf({ journalBodyBytes: 3000 });
  const read = Buffer.alloc(65_536, 7);
  journal.add(Object.assign(recordOf(1, 0), { requestBody: read, replyBody: read.subarray(0, 2500) }));
  const [{ requestBody, replyBody }] = journal.records();
  expect([requestBody, replyBody]).toEqual([Buffer.alloc(3000, 7), Buffer.alloc(2500, 7)]);
  expect([requestBody.buffer, replyBody.buffer]).not.toContain(read.buffer);
});
