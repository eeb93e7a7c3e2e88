import { viewOf } from '@sidematch/extractors';
import { compileMatch, formatProblem } from '@sidematch/rules';
import { expect, test } from 'vitest';
import { readRuleFile } from '../index.js';

const parameters = [
  { name: 'id', in: 'path', schema: { type: 'integer' } },
  { name: 'tags', in: 'query', schema: { type: 'array', items: { type: 'string' } } },
  { name: 'X-Size', in: 'header', schema: { type: 'integer' } },
];
const document = { openapi: '3.0.0', paths: { '/{id}': { post: { operationId: 'op', parameters } } } };
const { api } = (await readRuleFile(JSON.stringify(document), { name: 'api.json' })).documents[0];

const read = (matcher) =>
  readRuleFile(
    JSON.stringify({ op: { default: { response: 200 }, matchers: [{ matcher, response: 201 }] } }),
    { name: 'c.json' },
  );

async function fits(matcher, body) {
  const { documents, problems } = await read(matcher);
  expect(problems).toEqual([]);
  const predicate = await compileMatch(documents[0].document.rules[0].match, { apis: () => [api] });
  const headers = { 'content-type': 'application/json', 'x-size': '2', 'x-other': 'o', cookie: 'c=1' };
  return predicate.test(
    viewOf({ method: 'POST', url: '/3?tags=a&tags=b&z=1', headers, body: JSON.stringify(body) }),
  );
}

const field = ['body', 'a'];
const equals = (value, at = field) => ({ type: 'equals', args: { field: at, value } });

// Each row: the matcher's type and arguments, the values of the field that fit, and those that do not.
test.each([
  ['equals', { value: 10 }, [10, '10', '1e1', true], [1, 'ten', false, null, undefined, [10]]],
  ['equals', { value: '10' }, [10, '10.0', true], ['10a', false]],
  ['equals', { value: 0 }, [0, '0.0', false, null, undefined], ['', 'a', true]],
  ['equals', { value: '0' }, [0, false], [null, undefined, '']],
  ['equals', { value: 'a' }, ['a', true], ['A', 0, ['a'], undefined]],
  ['equals', { value: 'null' }, ['null'], [null]],
  ['equals', { value: '' }, ['', null, false, undefined], [0, []]],
  ['equals', { value: null }, [null, undefined, false, 0, '', []], ['0', 'null', 1]],
  ['equals', { value: true }, [true, 1, 'false', '0.0', [0], '[]'], [false, 0, '0', '', [], null, undefined]],
  ['equals', { value: false }, [false, 0, '0', '', [], undefined], [true, 'false', '{}']],
  ['exists', {}, [0, '', false, 'null'], [null, undefined]],
  ['greater-than', { value: 2 }, [2, '2.5'], [1, 'a', true, [3], undefined]],
  ['greater-than', { value: '2', inclusive: false }, [3], [2]],
  ['less-than', { value: 2 }, [2, '-1'], [3, null]],
  ['less-than', { value: 2, inclusive: false }, [1.5], [2]],
  ['string.regex', { pattern: '#^a\\#|1#i' }, ['A#b', '1', '{"n":1}'], ['ba#', 1, [1], undefined]],
  ['string.regex', { pattern: '{ a [ ] b # note\n}xA' }, ['a b'], ['ab', 'xa b']],
  ['array.contains', { values: [1, 'b'] }, [['b', 1, 2], { x: 1, y: 'b' }], [['1', 'b'], [1], 'b']],
  ['array.contains', { values: [null, [1]] }, [[[1], null]], [[1, null]]],
  ['\\Membrane\\MockServer\\Matcher\\Matcher\\String\\Regex', { pattern: '/a/' }, ['a'], ['b']],
])('%s %j', async (type, args, fitting, others) => {
  const verdicts = [];
  for (const a of [...fitting, ...others])
    verdicts.push([a, await fits({ type, args: { field, ...args } }, { a })]);
  expect(verdicts).toEqual([...fitting.map((a) => [a, true]), ...others.map((a) => [a, false])]);
});

test.each([
  [['path', 'id'], 3],
  [['query', 'tags', '1'], 'b'],
  [['query', 'z'], null],
  [['header', 'X-Size'], 2],
  [['header', 'X-Other', 0], 'o'],
  [['body', '0', 'it\'s "[1]"'], 'x'],
  [['request', 'method'], 'post'],
  [['request', 'operationId'], 'op'],
])('the field %j is %j', async (at, value) => {
  const body = { 0: { 'it\'s "[1]"': 'x' } };
  expect([await fits(equals(value, at), body), await fits(equals('other', at), body)]).toEqual([true, false]);
});

test('matchers combine', async () => {
  const [yes, no] = [equals(1), equals(2)];
  const verdict = (type, args) => fits({ type, args }, { a: 1, b: ['x'] });
  expect(await verdict('allOf', { matchers: [yes, yes] })).toBe(true);
  expect(await verdict('allOf', { matchers: [yes, no] })).toBe(false);
  expect(await verdict('anyOf', { matchers: [no, yes] })).toBe(true);
  expect(await verdict('anyOf', { matchers: [no] })).toBe(false);
  expect([await verdict('not', { matcher: no }), await verdict('not', { matcher: yes })]).toEqual([
    true,
    false,
  ]);
  expect(await verdict('exists', { fields: [field, ['body', 'b', '0']] })).toBe(true);
  expect(await verdict('exists', { fields: [field, ['body', 'c']] })).toBe(false);
  expect(await verdict('string.regex', { field: ['body', 'b', 0], pattern: '/x/' })).toBe(true);
});

test.each([
  [{ type: 'like' }, 'type must be one of equals'],
  [equals(1, ['requestBody', 'a']), 'field must start with one of path'],
  [equals(1, 'body'), 'field must be a list'],
  [equals(), 'value is missing'],
  [{ type: 'less-than', args: { field, value: 'two' } }, 'value must be a number'],
  [{ type: 'less-than', args: { field, value: 2, limit: 2 } }, 'limit is an unknown key'],
  [{ type: 'string.regex', args: { field, pattern: 'abca' } }, 'needs delimiters'],
  [{ type: 'string.regex', args: { field, pattern: '/(?=a)/' } }, 'RE2 has no lookaround'],
  [{ type: 'allOf', args: { matchers: [] } }, 'at least one item'],
])('%j is refused', async (matcher, message) => {
  expect((await read(matcher)).problems.map(formatProblem)).toEqual([expect.stringContaining(message)]);
});
