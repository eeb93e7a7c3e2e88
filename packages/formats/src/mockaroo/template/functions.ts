import { call, expectCount, literal, memberKind, printed, scalar, truth, type Value } from './value.js';

const MANY = Number.POSITIVE_INFINITY;
const FORMAT_VERB = /%[-+0 ]*\d{0,3}(?:\.\d{1,2})?[sdvqfxXt%]/g;

type Translate = (first: Value, others: readonly Value[]) => Value;
type BuiltIn = readonly [fewest: number, most: number, translate: Translate];

const ordering = (helper: string): BuiltIn => [
  2,
  2,
  (first, others) => scalar(call(helper, call('compare', first, ...others), '0')),
];

const choosing = (helper: string): BuiltIn => [
  1,
  MANY,
  (first, others) => ({
    kind: others.every(({ kind }) => kind === first.kind) ? first.kind : 'json',
    code: call(helper, first, ...others),
  }),
];

/** Go's `print` puts a space between two operands when neither is text, which here means literal numbers. */
function concatenated(values: readonly Value[]): string {
  const isNumber = (value: Value | undefined) => typeof value?.literal === 'number';
  const parts = values.map(
    (value, index) => `${isNumber(value) && isNumber(values[index - 1]) ? "' ' " : ''}${printed(value)}`,
  );
  return call('concat', parts.join(' '));
}

const escaping = (write: (text: string) => string): BuiltIn => [
  1,
  MANY,
  (first, others) => ({ ...scalar(write(concatenated([first, ...others]))), isRaw: true }),
];

function printf(format: Value, values: readonly Value[]): Value {
  if (typeof format.literal !== 'string')
    throw new Error('printf with a format that is not in quotes has no translation');
  const unknown = /%[^a-zA-Z]{0,8}.?/s.exec(format.literal.replace(FORMAT_VERB, ''))?.[0];
  if (unknown) throw new Error(`printf's ${unknown} has no translation`);
  const verbs = (format.literal.match(FORMAT_VERB) ?? [])
    .map((verb) => verb.slice(-1))
    .filter((verb) => verb !== '%');
  expectCount('this format', values, verbs.length);
  const operands = values.map((value, index) => (/[sv]/.test(verbs[index] ?? '') ? printed(value) : value));
  // Numbers and quoted text bring nothing that could break out of a JSON value.
  return {
    ...scalar(call('printf', format, ...operands)),
    isJson: verbs.includes('q') && verbs.every((verb) => /[dfq]/.test(verb)),
  };
}

const BUILT_INS = new Map<string, BuiltIn>(
  Object.entries({
    and: choosing('firstEmpty'),
    or: choosing('firstFilled'),
    not: [1, 1, (first) => scalar(call('not', truth(first)))],
    eq: [
      2,
      MANY,
      (first, others) =>
        scalar(
          others.length === 1
            ? call('eq', first, ...others)
            : call('includes', call('list', ...others), first),
        ),
    ],
    ne: [2, 2, (first, others) => scalar(call('ne', first, ...others))],
    lt: ordering('lt'),
    le: ordering('lte'),
    gt: ordering('gt'),
    ge: ordering('gte'),
    len: [1, 1, (first) => scalar(call('length', first))],
    index: [
      1,
      16,
      (first, others) =>
        others.reduce((owner, key) => ({ kind: memberKind(owner), code: call('lookup', owner, key) }), first),
    ],
    slice: [1, 3, (first, others) => ({ kind: first.kind, code: call('slice', first, ...others) })],
    print: [1, MANY, (first, others) => scalar(concatenated([first, ...others]))],
    println: [
      1,
      MANY,
      (first, others) => scalar(call('concat', [first, ...others].map(printed).join(" ' ' "), literal('\n'))),
    ],
    printf: [1, MANY, printf],
    html: escaping((text) => call('escapeXml', text)),
    js: escaping((text) => call('jsEscape', text)),
    urlquery: escaping((text) => call('replace', call('urlEncode', text), "'%20'", "'+'")),
  } satisfies Record<string, BuiltIn>),
);

export function callFunction(name: string, values: readonly Value[]): Value {
  const [fewest = 0, most = 0, translate] = BUILT_INS.get(name) ?? [];
  if (!translate)
    throw new Error(
      `the function "${name}" has no translation; there are ${[...BUILT_INS.keys()].join(', ')}`,
    );
  expectCount(name, values, fewest, most);
  return translate(values[0] as Value, values.slice(1));
}
