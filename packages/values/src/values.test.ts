import { expect, it, vi } from 'vitest';
import { allOf, anyOf, atMost, not, prefix, values } from './index.js';

it.each(
  [
    [values(['a', prefix('b')]), [['a', 'bc']], [['bc', 'a'], ['a'], ['a', 'b', 'c'], []]],
    [values([]), [[]], [['']]],
    [values({ count: atMost(1) }), [[], ['a']], [['a', 'a']]],
    [values({ every: prefix('v') }), [['v1', 'v2']], [['v1', 'x'], []]],
    [values({ includes: ['b', 'a'] }), [['a', 'x', 'b']], [['a', 'a'], []]],
    [values({ includes: ['a', 'a'] }), [['a', 'x', 'a']], [['a', 'x']]],
    [values({ includes: [prefix('a'), 'ab'] }), [['ab', 'ac']], [['ab', 'x']]],
    [values({ joined: 'a,b' }), [['a', 'b'], ['a,b']], [['b', 'a']]],
    [values({ joined: '', separator: ';' }), [['']], [[], ['', '']]],
    [values({ count: 2, every: 'a' }), [['a', 'a']], [['a'], ['a', 'b']]],
    [
      not(values({ includes: ['a'] })),
      [['b', 'c'], []],
      [
        ['b', 'a'],
        ['a', 'b'],
      ],
    ],
    [allOf('b', values({ count: 2 })), [['a', 'b']], [['b'], ['a', 'c']]],
    [anyOf('z', values(['a', 'b'])), [['a', 'b'], ['z']], [['b', 'a']]],
  ].map(([matcher, passes, fails]) => [String(matcher), matcher, passes, fails]),
)('%s', (_words, matcher, passes, fails) => {
  expect([...passes, ...fails].filter((list) => matcher.testList(list))).toEqual(passes);
});

it('reads a lone value as a list of one', () => {
  expect([values(['a']).test('a'), values({ count: 0 }).test(undefined)]).toEqual([true, true]);
});

it('does not go through the list again for each value', () => {
  const seen = vi.fn(() => true);
  expect(not(values({ every: seen })).testList(Array(1000).fill('a'))).toBe(false);
  expect(seen.mock.calls.length).toBeLessThanOrEqual(2000);
});

it('notices when a list has changed since it was last tested', () => {
  const matcher = allOf('b', values({ count: 2 }));
  const list = ['a', 'b'];
  expect(matcher.testList(list)).toBe(true);
  list.push('c');
  expect(matcher.testList(list)).toBe(false);
});

it('serialises', () => {
  expect(values(['a', prefix('b')]).toJSON()).toEqual({ values: ['a', { prefix: 'b' }] });
  expect(values({ count: 2, every: 'a', includes: ['a'], joined: 'a;a', separator: ';' }).toJSON()).toEqual({
    values: { count: '2', every: 'a', includes: ['a'], joined: 'a;a', separator: ';' },
  });
});

it('refuses to test nothing', () => {
  expect(() => values({})).toThrow('one of count, every, includes, joined');
  expect(() => values({ includes: [] })).toThrow('includes needs at least one value');
});
