import { describe, expect, it } from 'vitest';
import { contains, equal, exists, glob, prefix, suffix } from './index.js';

const ignoreCase = true;

it.each(
  [
    [equal('docs.shop.test'), ['docs.shop.test'], ['shop.test', 'Docs.shop.test', 'docs.shop.test ']],
    [equal(''), [''], ['a']],
    [equal(5), ['5'], ['5.0', '05']],
    [equal(true), ['true'], ['True']],
    [prefix('/some'), ['/some', '/some/path', '/something'], ['/other/some', '']],
    [prefix(''), ['', 'a'], []],
    [suffix('.png'), ['a.png'], ['a.png.gz', 'a.PNG']],
    [contains('zip'), ['gzip, br', 'zip'], ['zi p']],
    [equal('Json', { ignoreCase }), ['JSON', 'json'], ['jsonp']],
    [prefix('ΟΔΟΣ', { ignoreCase }), ['οδοσήμανση', 'οδος'], ['οδ']],
    [suffix('É', { ignoreCase }), ['café'], ['cafe']],
    [contains('OoB', { ignoreCase }), ['foobar'], ['fobar']],
    [glob('*.shop.test'), ['docs.shop.test', '.shop.test'], ['docs.blog.test', 'shop.test']],
    [glob('s*op.*'), ['shop.test', 'scoop.example'], ['docs.shop.test']],
    [glob('a*a'), ['aa', 'a/\na'], ['a']],
    [glob('*ab*b'), ['abb'], ['ab']],
    [glob('a?[b]'), ['a?[b]'], ['axb']],
    [glob('**'), ['', 'a'], []],
    [glob(''), [''], ['a']],
    [glob('A*z', { ignoreCase }), ['abZ'], ['ab']],
  ].map(([matcher, passes, fails]) => [String(matcher), matcher, passes, fails]),
)('%s', (_words, matcher, passes, fails) => {
  expect([...passes, ...fails, undefined].filter((value) => matcher.test(value))).toEqual(passes);
});

it('never backtracks in a glob', () => {
  expect(glob(`${'*a'.repeat(50)}*b`).test('a'.repeat(100_000))).toBe(false);
});

it.each([
  [equal('a'), '==', 'is "a"', 'a'],
  [equal('a', { ignoreCase }), '==', 'is "a" in any case', { equal: 'a', ignoreCase }],
  [prefix('a"\n'), 'prefix', 'starts with "a\\"\\n"', { prefix: 'a"\n' }],
  [suffix('a'), 'suffix', 'ends with "a"', { suffix: 'a' }],
  [contains('a'), 'contains', 'contains "a"', { contains: 'a' }],
  [glob('a*'), 'glob', 'fits "a*"', { glob: 'a*' }],
  [exists(false), 'exists', 'is absent', { exists: false }],
])('names, prints and serialises case %#', (matcher, op, words, syntax) => {
  expect([matcher.op, String(matcher), matcher.toJSON()]).toEqual([op, words, syntax]);
});

it('refuses a missing operand instead of matching the word "undefined"', () => {
  expect(() => prefix(undefined)).toThrow('Expected text after "starts with", got undefined');
});

describe('exists', () => {
  it('tells empty from absent', () => {
    expect(['', undefined].map((value) => exists().test(value))).toEqual([true, false]);
    expect([[''], []].map((list) => exists(false).testList(list))).toEqual([false, true]);
  });
});
