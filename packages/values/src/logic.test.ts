import { expect, it } from 'vitest';
import { allOf, anyOf, atLeast, atMost, exists, not, prefix, suffix, toMatcher } from './index.js';

it('passes a list when one value passes', () => {
  expect([['x', 'ab'], ['x'], []].map((list) => prefix('a').testList(list))).toEqual([true, false, false]);
});

it('asks all operators of the same value', () => {
  const range = allOf(atLeast(3), atMost(5));
  expect([range.testList(['1', '9']), range.testList(['1', '4'])]).toEqual([false, true]);
});

it('negates value by value, and passes an absent one', () => {
  expect([['a', 'b'], ['a', 'a'], []].map((list) => not('a').testList(list))).toEqual([true, false, true]);
});

it('lets an option be absence', () => {
  expect([[], ['a'], ['b']].map((list) => anyOf('a', exists(false)).testList(list))).toEqual([
    true,
    true,
    false,
  ]);
});

it('treats an empty group as logic does, in a rule too', () => {
  expect([anyOf().test('a'), allOf().test('a')]).toEqual([false, true]);
  expect([anyOf().toJSON(), allOf().toJSON()]).toEqual([{ anyOf: [] }, { allOf: [] }]);
});

it('prints and serialises', () => {
  const matcher = allOf(['a', 1], not(suffix('z')), not('b'));
  expect(String(matcher)).toBe('((is "a" or is "1") and fails (ends with "z") and is not "b")');
  expect(matcher.toJSON()).toEqual({ allOf: [['a', '1'], { not: { suffix: 'z' } }, { not: 'b' }] });
});

it('takes a plain function, but cannot serialise it', () => {
  const isShort = (value) => value.length < 3;
  const matcher = toMatcher(isShort);
  expect(['ab', 'abc', undefined].map((value) => matcher.test(value))).toEqual([true, false, false]);
  expect(String(matcher)).toBe('passes isShort');
  expect(() => JSON.stringify(matcher)).toThrow('Cannot serialise a function');
});

it('refuses what would otherwise pass or fail in silence', () => {
  expect(() => toMatcher(async () => false).test('a')).toThrow('must be synchronous');
  expect(() => toMatcher(/a/)).toThrow('wrap it in regex()');
  expect(() => toMatcher(undefined)).toThrow('got undefined');
});
