import { stringifyJson } from '@sidematch/json';
import type { Match, Value } from '@sidematch/rules';
import { regex } from '@sidematch/values';
import { isNumeric, looselyEqual, NULLISH, toBound } from './loose-equality.js';
import type { Part } from './part.js';
import { fromPcre } from './pcre.js';

const ROOTS = ['path', 'query', 'header', 'cookie', 'body', 'request'];
const MOST_INDEXES = 6;

const isIndex = (key: string) => /^(?:0|[1-9]\d{0,14})$/.test(key);

/** JSONPaths for a field. A key such as `0` may be an index or a name, so each one doubles them. */
function pathsOf(field: Part): string[] {
  const keys = field.items().map((key) => key.text());
  const [root] = keys;
  if (root !== undefined && !ROOTS.includes(root)) field.refuse(`must start with one of ${ROOTS.join(', ')}`);
  if (keys.filter(isIndex).length > MOST_INDEXES) {
    field.refuse(`may hold at most ${MOST_INDEXES} indexes`);
    return ['$'];
  }
  return keys.reduce(
    (paths, given, at) => {
      const key = root === 'header' && at === 1 ? given.toLowerCase() : given;
      const name = /^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
      return paths.flatMap((path) => (isIndex(key) ? [`${path}[${key}]`, path + name] : path + name));
    },
    ['$'],
  );
}

const finds = (path: string, value: Value): Match => ({ input: { jsonPath: { [path]: value } } });
const joined = (key: 'allOf' | 'anyOf', members: Match[]): Match =>
  members.length === 1 && members[0] ? members[0] : { [key]: members };

/** At most one of a field's paths finds anything, so together they are one selector. */
const selectorOf = (field: Part): string =>
  (pathsOf(field)[0] ?? '$').replace(/"(?:\\.|[^"\\])*"|\[(\d+)\]/g, (whole, index) =>
    index ? `[${index},"${index}"]` : whole,
  );

function comparison(
  args: Part,
  inclusive: 'atLeast' | 'atMost',
  exclusive: 'greaterThan' | 'lessThan',
): Match {
  const bound = args.get('value').text('a number').trim();
  if (!args.get('value').isAbsent && !isNumeric(bound)) args.get('value').expect('a number');
  const flag = args.get('inclusive');
  if (!flag.isAbsent && typeof flag.value !== 'boolean') flag.expect('true or false');
  return finds(selectorOf(args.get('field')), {
    [flag.value === false ? exclusive : inclusive]: toBound(bound),
  });
}

function equals(args: Part): Match {
  const expected = args.get('value');
  if (expected.value === undefined || expected.isCollection)
    expected.expect('text, a number, true, false or null');
  const field = args.get('field');
  const { value } = expected;
  if (value !== null && typeof value !== 'boolean') return finds(selectorOf(field), looselyEqual(value));
  const isEmpty = pathsOf(field)
    .map((path) => `length(${path}) == 0`)
    .join(' || ');
  const falsy = {
    anyOf: [
      finds(selectorOf(field), looselyEqual(value === null ? null : false)),
      finds(`$[?${isEmpty}]`, { exists: true }),
    ],
  };
  return value ? { not: falsy } : falsy;
}

function exists(args: Part): Match {
  const fields =
    args.get('fields').isAbsent && !args.get('field').isAbsent
      ? [args.get('field')]
      : args.get('fields').items();
  return joined(
    'allOf',
    fields.map((field) => finds(selectorOf(field), { not: NULLISH })),
  );
}

function matchesPattern(args: Part): Match {
  let pattern = '';
  try {
    pattern = fromPcre(args.get('pattern').text());
    regex(pattern);
  } catch (error) {
    const { message } = error as Error;
    if (!args.get('pattern').isAbsent)
      args.get('pattern').refuse(error instanceof SyntaxError ? `cannot be used: ${message}` : message);
  }
  // Only a string compares with a string.
  const isString = (path: string) => ({ [`$[?${path} >= ""]`]: { exists: true } });
  return joined(
    'anyOf',
    pathsOf(args.get('field')).map((path) => ({
      input: { jsonPath: { [path]: { regex: pattern }, ...isString(path) } },
    })),
  );
}

function contains(args: Part): Match {
  const selector = selectorOf(args.get('field'));
  const holds = ({ value, isCollection }: Part) =>
    isCollection
      ? finds(`${selector}[*]`, { json: value })
      : finds(`${selector}[?@ == ${stringifyJson(value)}]`, { exists: true });
  return joined('allOf', args.get('values').items().map(holds));
}

const COMPARED = ['field', 'value', 'inclusive'];

const MATCHERS: readonly { type: string; className: string; args: string[]; translate(args: Part): Match }[] =
  [
    { type: 'equals', className: 'Equals', args: ['field', 'value'], translate: equals },
    { type: 'exists', className: 'Exists', args: ['fields', 'field'], translate: exists },
    {
      type: 'greater-than',
      className: 'GreaterThan',
      args: COMPARED,
      translate: (args) => comparison(args, 'atLeast', 'greaterThan'),
    },
    {
      type: 'less-than',
      className: 'LessThan',
      args: COMPARED,
      translate: (args) => comparison(args, 'atMost', 'lessThan'),
    },
    { type: 'string.regex', className: 'Regex', args: ['field', 'pattern'], translate: matchesPattern },
    { type: 'array.contains', className: 'Contains', args: ['field', 'values'], translate: contains },
    {
      type: 'allOf',
      className: 'AllOf',
      args: ['matchers'],
      translate: (args) => ({ allOf: args.get('matchers').items().map(toMatch) }),
    },
    {
      type: 'anyOf',
      className: 'AnyOf',
      args: ['matchers'],
      translate: (args) => ({ anyOf: args.get('matchers').items().map(toMatch) }),
    },
    {
      type: 'not',
      className: 'Not',
      args: ['matcher'],
      translate: (args) => ({ not: toMatch(args.get('matcher')) }),
    },
  ];

/** What may stand before the name of one of Membrane's classes, whole or as a `use` leaves it. */
const NAMESPACE = /^\\?(?:Membrane\\MockServer\\)?(?:Matcher\\){0,2}(?:String\\|Array\\)?/;

/** A `{type, args}` as a rule's `match`. */
export function toMatch(matcher: Part): Match {
  matcher.entries(['type', 'args']);
  const { value: type } = matcher.get('type');
  const known = MATCHERS.find(
    (each) => each.type === type || each.className === String(type).replace(NAMESPACE, ''),
  );
  if (!known) {
    matcher.get('type').expect(`one of ${MATCHERS.map((each) => each.type).join(', ')}`);
    return {};
  }
  matcher.get('args').entries(known.args);
  return known.translate(matcher.get('args'));
}
