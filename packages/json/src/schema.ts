import type { ValueMatcher } from '@sidematch/values';
import { Ajv, type AnySchema, type Options, type ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { RE2JS } from 're2js';
import { DocumentMatcher } from './document-matcher.js';
import { exactKeywords, rounded } from './exact-keywords.js';
import { isObject, type JsonValue } from './json-value.js';
import { toViolations, type Violation } from './schema-violations.js';
import { toJsonValue } from './stringify-json.js';

type Draft = typeof Ajv | typeof Ajv2019 | typeof Ajv2020;

const DRAFTS: Record<string, Draft> = {
  'draft/2020-12': Ajv2020,
  'draft/2019-09': Ajv2019,
  'draft-07': Ajv,
  'draft-06': Ajv,
};

// `url` is no standard format, and its pattern backtracks without bound.
const { url: _, ...formats } = fullFormats;

const OPTIONS: Options = {
  strict: false,
  logger: false,
  ownProperties: true,
  multipleOfPrecision: 9,
  formats,
  code: {
    regExp: Object.assign((pattern: string) => RE2JS.compile(RE2JS.translateRegExp(pattern)), {
      code: 're2js',
    }),
  },
};

/** Compiling a meta-schema is slow, so each draft has one checker for all schemas. */
const checkers = new Map<Draft, InstanceType<Draft>>();

function draftOf(name: JsonValue | undefined): Draft {
  if (name === undefined) return Ajv2020;
  const draft = Object.entries(DRAFTS).find(([path]) => String(name).includes(`json-schema.org/${path}/`));
  if (!draft) throw new Error(`$schema ${name} is not one of ${Object.keys(DRAFTS).join(', ')}`);
  return draft[1];
}

function compile(given: JsonValue, allErrors = false): ValidateFunction {
  if (!isObject(given) && typeof given !== 'boolean') throw new Error('it must be an object, true or false');
  // `$async` is ajv's own, and would turn every verdict into a promise.
  const { $schema, $async: _, ...keywords } = isObject(given) ? given : { allOf: [given] };
  const schema = rounded(keywords) as AnySchema;
  const Draft = draftOf($schema);

  const checker = checkers.get(Draft) ?? new Draft({ strict: false, logger: false });
  checkers.set(Draft, checker);
  if (!checker.validateSchema(schema))
    throw new Error(checker.errorsText(checker.errors?.slice(0, 1), { dataVar: '#' }));

  // An instance of its own, so that one schema's `$id` is never seen by another.
  const ajv = new Draft({ ...OPTIONS, allErrors, meta: false, validateSchema: false });
  for (const definition of exactKeywords()) ajv.removeKeyword(definition.keyword).addKeyword(definition);
  return ajv.compile(schema);
}

function isValid(validate: ValidateFunction, document: JsonValue): boolean {
  const parentData = rounded([document]) as JsonValue[];
  const [data] = parentData;
  try {
    return validate(data, {
      instancePath: '',
      parentData,
      parentDataProperty: 0,
      rootData: data as object,
      dynamicAnchors: {},
    });
  } catch (error) {
    // A schema that refers to itself without descending never ends.
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/**
 * Passes JSON that is valid against the schema: draft 2020-12, or the 2019-09, 7 or 6 that `$schema` names.
 * Patterns run as RE2, and a `$ref` reaches only into the schema itself.
 * `violations` says where and why a parsed document is not valid.
 * @throws SyntaxError for a bad schema.
 * @example jsonSchema({ type: 'object', required: ['id'] }).test('{"id":1}') // true
 */
export function jsonSchema(schema: unknown): ValueMatcher & { violations(document: JsonValue): Violation[] } {
  const operand = toJsonValue('jsonSchema', schema);
  try {
    const validate = compile(operand);
    const matcher = new DocumentMatcher('jsonSchema', 'valid against', operand, (document) =>
      isValid(validate, document),
    );
    let thorough: ValidateFunction | undefined;
    return Object.assign(matcher, {
      violations(document: JsonValue) {
        thorough ??= compile(operand, true);
        return isValid(thorough, document) ? [] : toViolations(thorough.errors ?? [], document);
      },
    });
  } catch (cause) {
    throw new SyntaxError(`Invalid JSON Schema: ${(cause as Error).message}`, { cause });
  }
}
