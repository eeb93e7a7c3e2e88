import { describe, expect, it } from 'vitest';
import { equalOrRegex, regex } from './index.js';

describe('regex', () => {
  it.each([
    ['(\\Ad)', 'docs.shop.test', true],
    ['(\\Ad)', 'shop.dev', false],
    ['(.*).(.*).(test|dev|example)', 'docs.shop.test', true],
    ['(.*).(.*).(test|dev|example)', 'buy.things.example', true],
    ['o{2}', 'a foot', true],
    ['(?i)^abc\\z', 'ABC', true],
    ['^(?P<id>\\d+)$', '12', true],
    ['^a$', 'a\n', false],
    ['\\Qa.b\\E', 'axb', false],
    ['^[[:alpha:]]\\pL$', 'aé', true],
    ['^$', '', true],
    ['.*', undefined, false],
    [/^\/a\/\u0062$/i, '/A/B', true],
    [/^b$/m, 'a\nb', true],
  ])('%s on %j is %s', (pattern, value, expected) => {
    expect(regex(pattern).test(value)).toBe(expected);
  });

  it('ignores case on request, and says so', () => {
    const matcher = regex('^a', { ignoreCase: true });
    expect([matcher.test('A'), matcher.op, String(matcher)]).toEqual([true, '=~', 'matches /^a/i']);
    expect(matcher.toJSON()).toEqual({ regex: '^a', ignoreCase: true });
  });

  it('throws where a bad pattern is built', () => {
    expect(() => regex('un(balanced')).toThrow(/^Invalid regex \/un\(balanced\/: missing closing \)/);
    expect(() => regex('a(?=b)')).toThrow('RE2 has no lookaround or backreferences');
    expect(() => regex(/(a)\1/)).toThrow(SyntaxError);
    expect(() => regex(undefined)).toThrow('Expected a pattern, got undefined');
  });

  // A backtracking engine would need 2^100,000 steps, so finishing at all is the proof.
  it('takes linear time', () => {
    expect(regex('^(a+)+$').test(`${'a'.repeat(100_000)}!`)).toBe(false);
    expect(regex(/^(a+)+$/).test('a'.repeat(100_000))).toBe(true);
  });
});

describe('equalOrRegex', () => {
  it.each(['\\d', 'a.', 'a+', 'a*', 'a?', '(a)', 'a|b', '[a]', 'a]', 'a{', 'a}', '^a', 'a$'])(
    'reads %s as a regex',
    (text) => {
      expect(equalOrRegex(text).op).toBe('=~');
    },
  );

  it.each(['', 'application/json', 'a-b:c=d,e;f#g@h i'])('reads %j as text', (text) => {
    const matcher = equalOrRegex(text);
    expect([matcher.op, matcher.test(text), matcher.test(`${text}x`)]).toEqual(['==', true, false]);
  });

  it('throws for metacharacters that make no regex', () => {
    expect(() => equalOrRegex('*/*')).toThrow(SyntaxError);
  });
});
