import { stringifyJson } from '@sidematch/json';
import { expect, test } from 'vitest';
import { problemsOf, rulesOf } from '../test/helpers.js';
import { formatProblem, grpcStatusCode, loadRules, parseDuration } from './index.js';

test('a validated document prints as JSON and loads again unchanged', async () => {
  const rules = await rulesOf(`rules:
  - name: all
    description: Uses most keys
    priority: -1
    cors: true
    times: 2
    expires: 2030-01-31T12:00:00Z
    seed: 7
    match:
      method: [get, POST]
      route: /a/{id}
      params: {id: {atLeast: 12345678901234567890}}
      segments: {-1: {exists: true}}
      query: {__proto__: x, tag: {values: {includes: a, joined: "a;b", separator: ;}}}
      body: {jsonPartial: {price: 1.10}}
    faults:
      - {delay: {median: 10ms, p99: 1.5s}, probability: 0.50}
      - throttle: {bytesPerSecond: 100}
      - grpcStatus: {code: unavailable, message: later}
    sequence:
      - respond: {headers: {x-n: [1, 2]}, directory: {path: site, extensions: [html]}}
        setState: {step: 2}
      - weighted:
          - {weight: 1, forward: {removeHeaders: cookie, response: {status: "503"}}, clearState: step}
          - {weight: 0.5, respond: {echo: true}}`);
  expect(Object.keys(rules[0].match.query)).toEqual(['__proto__', 'tag']);
  expect(rules[0].faults[2].grpcStatus.code).toBe('UNAVAILABLE');
  expect(rules[0].match.params.id.atLeast).toBe('12345678901234567890');
  const printed = stringifyJson({ rules });
  expect(stringifyJson({ rules: await rulesOf(printed, 'r.json') })).toBe(printed);
});

test.each([
  ['mtach: {}', 'unknown key "mtach"; did you mean "match"?'],
  ['response: 200', 'unknown key "response"; did you mean "respond"?'],
  ['__proto__: {}', 'unknown key "__proto__"; the keys here are name, '],
  ['match: {path: {prefx: /a}}', 'unknown key "prefx" in match.path; did you mean "prefix"?'],
  ['match: 1.10', 'match must be a mapping, not 1.1'],
  ['match: ', 'match has no value; it must be a mapping'],
  ['match: {path: }', 'match.path has no value; it must be text, a mapping or a list'],
  ['match: {path: []}', 'match.path must not be an empty list'],
  ['match: {query: {__proto__: []}}', 'match.query.__proto__ must not be an empty list'],
  ['match: {segments: {0: a}}', '"0" is not a position'],
  ['match: {port: {atMost: many}}', 'match.port.atMost must be a decimal number, not "many"'],
  ['match: {path: {regex: "(?=a)"}}', 'match.path.regex: Invalid regex /(?=a)/'],
  ['match: {body: {jsonPath: {$.a: x, "$[": y}}}', 'match.body.jsonPath: Invalid JSONPath'],
  ['match: {body: {xpath: {"//[": y}}}', 'match.body.xpath: Invalid XPath'],
  ['match: {body: {jsonSchema: {type: nope}}}', 'match.body.jsonSchema: Invalid JSON Schema'],
  ['match: {route: "/a/{x...}/b", params: {x: a}}', 'must be the whole last segment'],
  ['match: {route: "/a/{x}", params: {y: a}}', 'match.params.y is not a parameter of the route /a/{x}'],
  ['match: {params: {y: a}}', 'needs a "route" or an "operation" beside it'],
  ['match: {method: GET|POST}', 'must be one method'],
  ['match: {direction: sideways}', 'must be inbound or outbound'],
  ['match: {host: "a.test:80"}', 'must be a bare host name'],
  ['match: {not: {path: [/a, b]}}', 'match.not.path[1] "b" must start with "/"'],
  ['respond: 99', 'respond must be a status from 200 to 599, not 99'],
  ['respond: OK', 'respond must be a status from 200 to 599 or a mapping, not "OK"'],
  ['respond: {body: a, json: null}', 'respond has "body" and "json"; keep one of them'],
  ['respond: {body: {a: 1}}', 'for a JSON body, use "json"'],
  ['respond: {base64: "a!"}', 'is not valid base64'],
  ['respond: {headers: {"a b": c}}', '"a b" is not a valid header name'],
  ['respond: {headers: {a: [b, "c\\r\\nd: e"]}}', 'respond.headers.a[1] must not contain a line break'],
  ['respond: {directory: {index: a}}', 'respond.directory needs "path" or "files"'],
  ['respond: 200, forward: "http://a.test"', 'the rule has "respond" and "forward"'],
  ['forward: "file:///etc"', 'must be an http:// or https:// URL'],
  ['weighted: [{respond: 200}]', 'weighted[0].weight is missing'],
  ['weighted: [{weight: 0}]', 'needs a weight above zero'],
  ['weighted: [null]', 'weighted[0] has no value'],
  ['faults: [{delay: 200}]', 'must be a duration with a unit'],
  ['faults: [{delay: {min: 2s, max: 1s}}]', 'has a "min" above its "max"'],
  ['faults: [{delay: {min: 2s, p99: 3s}}]', 'needs "min" and "max", or "median" and "p99"'],
  ['faults: [{probability: 1}]', 'faults[0] needs one of delay'],
  ['faults: [{delay: 1s, status: 500}]', 'keep one of them'],
  ['faults: [{abort: drop}]', 'must be reset, close, hang or truncate, not "drop"'],
  ['faults: [{grpcStatus: 17}]', 'from 0 to 16'],
  ['faults: [{grpcStatus: BUSY}]', 'UNAUTHENTICATED'],
  ['expires: tomorrow', 'must be a timestamp'],
])('{%s} is refused', async (rule, message) => {
  expect(await problemsOf(`rules: [{${rule}}]`)).toEqual([expect.stringContaining(message)]);
});

test('every problem is reported at once, in file order', async () => {
  const problems = await problemsOf(`version: 2
rules:
  - name: a
    match:
      path: {regex: "("}
    respond: {status: 1000, bdy: x}
  - name: a
    times: 0`);
  expect(problems.map((problem) => problem.split(': ')[0])).toEqual(
    ['1:10', '5:21', '6:23', '6:29', '7:11', '8:12'].map((place) => `r.yaml:${place}`),
  );
  expect(problems[4]).toContain('duplicate rule name "a", first used on line 3');
});

test('a path that will hardly match loads with a warning, which "equal" silences', async () => {
  const text = 'rules:\n- match: {path: "/a?b=1"}\n- match: {path: {equal: "/a?b=1"}}';
  const { documents, warnings } = await loadRules(text, { file: 'r.yaml' });
  expect(documents[0].rules).toHaveLength(2);
  expect(warnings.map(formatProblem)).toEqual([expect.stringMatching(/^r.yaml:2:17: .*without the query/)]);
});

test('a problem prints as one line whatever the file says', () => {
  expect(formatProblem({ file: 'a', message: 'x\n\u001b[2J' })).toBe('a: x\\x0a\\x1b[2J');
});

test('durations and gRPC codes', () => {
  expect(['0', '200ms', '1.1s', '1m30s', '2h'].map(parseDuration)).toEqual([0, 200, 1100, 90_000, 7_200_000]);
  expect(() => parseDuration('5')).toThrow('not a duration');
  expect(['OK', 'UNAVAILABLE', 5].map(grpcStatusCode)).toEqual([0, 14, 5]);
});
