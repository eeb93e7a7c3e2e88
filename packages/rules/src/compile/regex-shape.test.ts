import { regex } from '@sidematch/values';
import { expect, test } from 'vitest';
import { chooser } from '../../test/helpers.js';
import { compileRegex } from './deferred-regex.js';
import { regexShape } from './regex-shape.js';

test.each([
  ['^/users/\\d+/edit$', '/users/', '/edit'],
  ['^/v1\\.0/(a|b)s?$', '/v1.0/', ''],
  ['^/ab?', '/a', ''],
  ['^/a|/b$', '', ''],
  ['\\A/ab/\\pL', '/ab', ''],
  ['(?i)^/a$', '', ''],
])('%s starts with %j and ends with %j', (pattern, prefix, suffix) => {
  expect(regexShape(pattern)).toMatchObject({ prefix, suffix });
});

test('RE2 bears out what is claimed about random patterns', () => {
  const { pick, some } = chooser(11);
  const pieces =
    String.raw`a a a b b / . ^ $ | ( ) (a|b) (?: (?i) (?m) * + ? {0} {2} {2,1} {0,} { } [ab] [^/] [a-z-] [ ] \. \d \b \ \Q \E \- 😀`.split(
      ' ',
    );
  let claims = 0;
  let splits = 0;
  for (let round = 0; round < 10_000; round++) {
    const pattern = pick(['^', '^', '']) + some(5, () => pick(pieces)).join('') + pick(['$', '']);
    const { prefix, suffix, rest, surelyValid } = regexShape(pattern);
    let matcher;
    try {
      matcher = regex(pattern);
    } catch {
      expect(surelyValid, pattern).toBe(false);
      continue;
    }
    const texts = Array.from({ length: 30 }, () =>
      some(3, () => pick(['a', 'a', 'b', 'A', '/', '\n', ''])).join(''),
    );
    if (rest) splits++;
    const compiled = compileRegex(pattern, {});
    expect(
      texts.filter((text) => compiled.test(text) !== matcher.test(text)),
      pattern,
    ).toEqual([]);
    for (const text of texts.filter((each) => (prefix || suffix) && matcher.test(each))) {
      claims++;
      expect(text.startsWith(prefix) && text.endsWith(suffix), `${pattern} on ${text}`).toBe(true);
    }
  }
  expect(claims).toBeGreaterThan(500);
  expect(splits).toBeGreaterThan(300);
});
