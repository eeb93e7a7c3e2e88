import { expect, it, vi } from 'vitest';
import { parseOnce } from './parse-once.js';

it('parses each text once until the code yields, failures included', async () => {
  const parse = vi.fn(() => undefined);
  const read = parseOnce(parse);
  for (const text of ['a', 'b', 'a', 'b']) read(text);
  expect(parse).toHaveBeenCalledTimes(2);
  await Promise.resolve();
  read('a');
  expect(parse).toHaveBeenCalledTimes(3);
});

it('forgets small texts when there are many, but keeps the body that they came from', () => {
  const parse = vi.fn((text) => text);
  const read = parseOnce(parse);
  read('the whole body');
  for (let piece = 0; piece < 5000; piece++) read(String(piece));
  parse.mockClear();
  read('the whole body');
  read('0');
  expect(parse.mock.calls).toEqual([['0']]);
});
