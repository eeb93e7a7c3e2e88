import { stringifyJson } from '@sidematch/json';
import { describe, expect, test } from 'vitest';
import { chooser, problemsOf, rulesOf } from '../../test/helpers.js';
import { loadRules, parseData, toJsonData } from '../index.js';

describe('spelling', () => {
  test.each(['1.10', '007', '12345678901234567890', '1e3', '0x1F', 'True', 'no', 'null', '-0', '2030-01-31'])(
    'the value %s stays as typed',
    async (written) => {
      const [rule] = await rulesOf(`rules:\n- match: {query: {v: ${written}, ${written}: x}}`);
      expect(rule.match.query).toEqual({ v: written, [written]: 'x' });
    },
  );

  test('a JSON reply keeps its numbers, from YAML and from JSON', async () => {
    const [yaml] = await rulesOf('rules:\n- respond: {json: [1.10, 12345678901234567890, 007, .5, True, ~]}');
    expect(stringifyJson(yaml.respond.json)).toBe('[1.10,12345678901234567890,"007",0.5,true,null]');
    const [json] = await rulesOf('{"rules":[{"respond":{"json":{"a":1.10,"b":1e400}}}]}', 'r.json');
    expect(stringifyJson(json.respond.json)).toBe('{"a":1.10,"b":1e400}');
  });
});

test.each(['', '# nothing\n', '---\n---\n', 'rules:\n', '\ufeff', '{}'])(
  '%j holds no rules',
  async (text) => {
    expect(await rulesOf(text)).toEqual([]);
    expect(await rulesOf(text, 'r.json')).toEqual([]);
  },
);

test('documents, anchors and merge keys', async () => {
  const text = `x-a: &a {status: 201, body: a}
x-b: &b {status: 202, template: true}
rules:
  - respond: {body: own, <<: [*a, *b]}
---
rules: [{respond: "204"}]`;
  expect(await rulesOf(text)).toEqual([
    { respond: { status: 201, body: 'own', template: true } },
    { respond: 204 },
  ]);
});

test('pasted JSON may close at the indent of its key, and reads as it would otherwise', async () => {
  const text = (indent) => `rules:
- match: {query: {a: 1.10, b: "1", c: !!str 2}}
  description: &d |
    two
    lines
  respond:
    json: {
      "a": [1, null, *d], "b":
    ${indent}}
`;
  expect(await rulesOf(text(''))).toEqual(await rulesOf(text('  ')));
});

test.each([
  ['rules:\n- name: a\n  name: b', /^r.yaml:3:3: duplicate key "name"$/],
  ['{"rules": [],\n "rules": []}', /^r.yaml:2:2: duplicate key "rules"$/],
  ['rules:\n- match:\n    host: *.example.com', /^r.yaml:3:11: an unquoted \* .*"\*.example.com" in quotes$/],
  ['rules:\n- match:\n    path: {glob: *}', /^r.yaml:3:18: .*unquoted \*/],
  ['rules:\n- match:\n    route: {id}', /^r.yaml:3:12: an unquoted \{id\}/],
  ['rules:\n- match: {route: /a/{id}}', /^r.yaml:2:\d+: .*unquoted \{/],
  ['rules:\n- respond:\n    body: {{request.path}}', /^r.yaml:3:11: .*\{\{ in quotes/],
  ['rules:\n- match:\n    path: {regex: "\\d"}', /^r.yaml:3:20: .*single quotes/],
  ['rules:\n- match:\n    path: !admin x', /^r.yaml:3:\d+: the YAML tag !admin/],
  ['rules:\n\t- respond: 200', /^r.yaml:2:1: .*Tabs/],
  ['- a: 1\n\tb: 2', /^r.yaml:2:\d: .*indent with spaces, not tabs/],
  ['rules: &r\n- sequence: *r', /^r.yaml:2:13: .*no anchor &r ends before it/],
  ['rules:\n- <<: 1', /^r.yaml:2:7: << needs a mapping/],
  ['rules:\r\n- respond: 99\r\n', /^r.yaml:2:12: /],
])('%j is explained once', async (text, expected) => {
  expect(await problemsOf(text)).toEqual([expect.stringMatching(expected)]);
});

test.each([
  ['{"rules": [\n{},]}', 'r.json:2:3: invalid JSON: remove this comma, as no item follows it before "]"'],
  ['{"rules": [],\n}', 'r.json:1:13: invalid JSON: remove this comma, as no item follows it before "}"'],
  ['// a\n{}', 'r.json:1:1: invalid JSON: expected a value, found "// a"; JSON has no comments'],
  [
    "{'a'",
    `r.json:1:2: invalid JSON: expected a key in double quotes, found "'a'"; JSON takes only straight double quotes`,
  ],
  ['{"rules": []\n"a": 1}', 'r.json:2:1: invalid JSON: expected "," or "}", found "\\"a\\": 1}"'],
  ['{"rules": [', 'r.json:1:12: invalid JSON: expected a value, found the end'],
])('%j gets a JSON error', async (text, expected) => {
  expect(await problemsOf(text, 'r.json')).toEqual([expected]);
});

test('the JSON reader agrees with JSON.parse on random text', async () => {
  const { pick, some } = chooser(7);
  const pieces = [
    '[',
    ']',
    '[',
    ']',
    '{"a":',
    '}',
    ',',
    '"\\u00e9\\n"',
    '"\\x"',
    '"',
    '1',
    '-',
    '2.5',
    'null',
    ' ',
    '\n',
  ];
  let valid = 0;
  for (let round = 0; round < 5000; round++) {
    const text = `[${some(5, () => pick(pieces)).join('')}]`;
    const { documents, problems } = await parseData(text, { file: 'r.json' });
    let expected;
    try {
      expected = JSON.parse(text);
      valid++;
    } catch {}
    const value =
      problems.length === 0 && documents.length === 1 ? await toJsonData(documents[0].value) : undefined;
    expect(stringifyJson(value), text).toBe(stringifyJson(expected));
  }
  expect(valid).toBeGreaterThan(200);
});

describe('limits', () => {
  test('aliases cannot expand without bound', async () => {
    const levels = Array.from({ length: 30 }, (_, n) => `x-${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]`);
    const problems = await problemsOf(`x-0: &a0 x\n${levels.join('\n')}\nrules: [{respond: {json: *a30}}]`);
    expect(problems).toEqual([expect.stringMatching(/aliases expand the document past the limit/)]);
  });

  test.each([
    ['r.json', 256],
    ['r.yaml', 256],
    ['r.yaml', 1000],
  ])('%s nests up to %i levels', async (file, nesting) => {
    const nested = (levels) =>
      `${file === 'r.yaml' ? '---\n' : ''}{"rules":[{"match":${'{"not":'.repeat(levels - 4)}{}${'}'.repeat(levels - 4)}}]}`;
    expect(await problemsOf(nested(nesting), file, { nesting })).toEqual([]);
    for (const levels of [nesting + 1, 100_000]) {
      expect(await problemsOf(nested(levels), file, { nesting })).toEqual([
        expect.stringContaining(`more than ${nesting} levels`),
      ]);
    }
  });

  test('size counts bytes, and rules count across documents', async () => {
    expect(await problemsOf('# éé', 'r.yaml', { documentBytes: 6 })).toEqual([]);
    expect(await problemsOf('# éé', 'r.yaml', { documentBytes: 5 })).toEqual([
      'r.yaml: the file is larger than the limit of 5 bytes',
    ]);
    const text = 'rules: [{}]\n---\nrules: [{}]';
    expect(await problemsOf(text, 'r.yaml', { rules: 2 })).toEqual([]);
    expect(await problemsOf(text, 'r.yaml', { rules: 1 })).toEqual([
      expect.stringContaining('limit of 1 rules'),
    ]);
  });
});

test('a rule knows where it and its parts are', async () => {
  const { documents } = await loadRules('rules:\n  - {}\n  - respond:\n      file: a.txt\n', {
    file: 'r.yaml',
  });
  const rule = documents[0].rules[1];
  expect(rule.position).toEqual({ file: 'r.yaml', line: 3, column: 5 });
  expect(rule.locate(['respond', 'file'])).toMatchObject({ line: 4, column: 13 });
  expect(rule.locate(['respond', 'absent', 0])).toMatchObject({ line: 3, column: 5 });
});
