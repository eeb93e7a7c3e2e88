import { allOf, exists, form, greaterThan, setNestingLimit, values } from '@sidematch/values';
import { onTooDeep } from '@sidematch/values/internal';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { bodyJsonPath, compileJsonPath, json, jsonPartial, jsonPath } from './index.js';

const select = (expression, text) => compileJsonPath(expression).select(text);

afterEach(() => vi.restoreAllMocks());

it.each([
  ['$.books', '{"books":[{"title":"One"}]}', true],
  ['$.books', '{"title":"One"}', false],
  ['$.books[1].title', '{"books":[{"title":"One"}]}', false],
  ['$.books[1].title', '{"books":[{"title":"One"},{"title":"Two"}]}', true],
  ['$.a', '{"a":null}', true],
  ['$.constructor', '{}', false],
  ['$.a.text', '{"a":1.10}', false],
])('%s in %s exists: %s', (expression, text, expected) => {
  expect(jsonPath({ [expression]: exists() }).test(text)).toBe(expected);
});

it.each([
  [
    '$[*]',
    '["a b", 1.10, null, true, { "k": [ "v", 1e2 ] }]',
    ['a b', '1.10', 'null', 'true', '{"k":["v",1e2]}'],
  ],
  ['$[?@ == 9007199254740993]', '[9007199254740992,9007199254740993]', ['9007199254740993']],
  ['$[?@ > 9007199254740992]', '[9007199254740992,9007199254740993]', ['9007199254740993']],
  ['$[?@ < 0.5 && @>=0e0]', '[-1,0.25,0.50,3]', ['0.25']],
  ["$[?@ == ' 0.5']", '[" 0.5"," 9.5"]', [' 0.5']],
  ['$[?@ == 1.1]', '[1.10]', ['1.10']],
  ['$[?length(@) == 1]', '["😀","ab",1.10]', ['😀']],
  ["$[?@ > '\uffff']", '["😀","a"]', ['😀']],
  ['$[?@.a == @.b]', '[{"a":{},"b":[]}]', []],
  ['$.a', 'not json', []],
])('%s in %s finds %j', (expression, text, expected) => {
  expect(select(expression, text)).toEqual(expected);
});

it('needs every selector, and one result of each', () => {
  const matcher = jsonPath({ '$.items[*].price': greaterThan(10), '$.items[*].id': values(['a', 'b']) });
  expect(matcher.test('{"items":[{"id":"a","price":1},{"id":"b","price":11}]}')).toBe(true);
  expect(matcher.test('{"items":[{"id":"a","price":11}]}')).toBe(false);
});

it('fails text that is not JSON, even when asked for absence', () => {
  expect(['{}', '{', '', undefined].map((text) => jsonPath({ '$.a': exists(false) }).test(text))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

it('nests, keeping the type of what it found', () => {
  const text = '{"n":1,"s":"1","o":{"k":2},"held":"{\\"k\\":3}","form":"a=b"}';
  const passes = (expression, matcher) => jsonPath({ [expression]: matcher }).test(text);
  expect([passes('$.n', json(1)), passes('$.s', json(1)), passes('$.s', json('1'))]).toEqual([
    true,
    false,
    true,
  ]);
  expect([
    passes('$.o', jsonPath({ '$.k': 2 })),
    passes('$.held', json({ k: 3 })),
    passes('$.form', form({ a: 'b' })),
  ]).toEqual([true, true, true]);
});

it('extracts from a body, and serialises', () => {
  const ids = bodyJsonPath('$[*].id');
  expect([ids.extractAll({ body: [{ id: 1 }, { id: 2 }] }), ids.extract({ body: 'x' })]).toEqual([
    ['1', '2'],
    '',
  ]);
  expect(ids.toMatch('1')).toEqual({ body: jsonPath({ '$[*].id': 1 }).toJSON() });
});

it.each([
  ['amount', "Invalid JSONPath amount: expected '$', found 'a' at position 0"],
  ['$[?(@.a =~ /x/)]', 'Invalid JSONPath $[?(@.a =~ /x/)]'],
  ['$[?process.exit()]', 'Invalid JSONPath'],
  ['$[?@.a == -01]', '"-01" is not a JSON number'],
])('refuses %s where it is built', (expression, message) => {
  expect(() => jsonPath({ [expression]: 1 })).toThrow(message);
});

it('parses a text once for all matchers', () => {
  const text = '{"once":1}';
  const matcher = allOf(jsonPath({ '$.once': 1 }), json({ once: 1 }), jsonPartial({}));
  const parse = vi.spyOn(JSON, 'parse');
  const results = [matcher.test(text), select('$.once', text)];
  expect(parse.mock.calls.filter(([given]) => given === text)).toHaveLength(1);
  expect(results).toEqual([true, ['1']]);
});

describe('hostile input', () => {
  const nested = (depth) => `${'['.repeat(depth)}1.0${']'.repeat(depth)}`;
  const anything = jsonPath({ '$..*': exists() });

  it('runs patterns in linear time', () => {
    expect(select("$[?match(@, '(a+)+') || search(@, '^(a*)*$')]", `["${'a'.repeat(100_000)}!"]`)).toEqual(
      [],
    );
  });

  it('takes a very long array', () => {
    expect(select('$..*', JSON.stringify(Array(300_000).fill(0)))).toHaveLength(300_000);
  });

  it('fails past the nesting limit, and reports it once', () => {
    const listener = vi.fn();
    onTestFinished(onTooDeep(listener));
    const text = nested(1_000_000);
    expect([anything.test(text), jsonPartial([]).test(text), jsonPartial([]).test('{')]).toEqual([
      false,
      false,
      false,
    ]);
    expect(listener.mock.calls).toEqual([['json']]);
  });

  it('fits the stack at the highest limit', () => {
    onTestFinished(() => setNestingLimit(256));
    expect(() => setNestingLimit(1001)).toThrow('from 1 to 1000');
    setNestingLimit(1000);
    expect(select('$..[?@ == $[0]]', nested(1000))).toEqual([nested(999)]);
    expect(jsonPartial(JSON.parse(nested(1000))).test(nested(1000))).toBe(true);
  });
});
