import type { Ajv, AnySchema, ErrorObject, SchemaValidateFunction, ValidateFunction } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { rounded } from './exact-keywords.js';
import type { JsonObject, JsonValue } from './json-value.js';
import { toViolations, type Violation } from './schema-violations.js';
import { stringifyJson } from './stringify-json.js';
import { createAjv, isValid } from './validate.js';

/** Recursion through `oneOf` doubles the work at each level, so a check gives up after this many schemas. */
const STEPS_TO_JUDGE = 4_000_000;
const STEPS_TO_EXPLAIN = 20_000;
const MOST_VIOLATIONS = 100;
const STEP = 'x-step';
const LAZY_REF = 'x-lazy-ref';

const WORDS: Record<string, string> = {
  const: 'must be',
  enum: 'must be one of',
  minimum: 'must be at least',
  maximum: 'must be at most',
  exclusiveMinimum: 'must be greater than',
  exclusiveMaximum: 'must be less than',
};

/** Ajv has no words for the keywords that compare exactly, since they are our own. */
function worded(error: ErrorObject): ErrorObject {
  if (error.keyword === 'uniqueItems') return { ...error, message: 'must not repeat an item' };
  const words = WORDS[error.keyword];
  return words ? { ...error, keyword: 'worded', message: `${words} ${stringifyJson(error.schema)}` } : error;
}

function sizeOf(value: JsonValue): number {
  if (typeof value !== 'object' || value === null) return 1;
  return Object.values(value).reduce((sum: number, item: JsonValue) => sum + sizeOf(item), 1);
}

/** Draft 2020-12 schemas that refer to each other by name. Each is compiled when a value first needs it. */
export class SchemaSet {
  readonly #quick = this.#create(false);
  readonly #thorough = this.#create(true);
  #stepsLeft = 0;

  /**
   * Like `{ $ref: name }`, but the schema is compiled only once a value reaches it. A `$ref` compiles all that it can
   * reach, which in a large API takes seconds and then the whole stack. `unevaluatedProperties` cannot see through this.
   */
  static lazyRef(name: string): JsonObject {
    return { [LAZY_REF]: name };
  }

  /** `schema` must be well formed; others reach it with `{ $ref: name }`. */
  add(name: string, schema: JsonObject): void {
    const counted = rounded({ ...schema, [STEP]: true }) as AnySchema;
    this.#quick.addSchema(counted, name);
    this.#thorough.addSchema(counted, name);
  }

  violations(name: string, value: JsonValue): Violation[] {
    const quick = this.#errors(this.#quick, name, value, STEPS_TO_JUDGE);
    if (!quick)
      return [{ path: [], found: value, message: 'takes too many steps to check against its schema' }];
    if (quick.length === 0) return [];
    // Each part of a large value could be wrong, and would get an error of its own.
    const isSmall = sizeOf(value) <= STEPS_TO_EXPLAIN;
    const errors = (isSmall && this.#errors(this.#thorough, name, value, STEPS_TO_EXPLAIN)) || quick;
    // The error of an `if` only repeats those of its branch.
    const telling = errors.filter(({ keyword }) => keyword !== 'if');
    return toViolations((telling.length > 0 ? telling : errors).slice(0, MOST_VIOLATIONS).map(worded), value);
  }

  /** `undefined` if the steps or the stack ran out. */
  #errors(ajv: Ajv, name: string, value: JsonValue, steps: number): ErrorObject[] | undefined {
    const validate = this.#compiled(ajv, name);
    this.#stepsLeft = steps;
    validate.errors = null;
    return isValid(validate, value) ? [] : (validate.errors ?? undefined);
  }

  #compiled(ajv: Ajv, name: string): ValidateFunction {
    return ajv.getSchema(name) as ValidateFunction;
  }

  #create(allErrors: boolean): Ajv {
    const step = () => {
      if (--this.#stepsLeft < 0) throw new RangeError('too many steps');
      return true;
    };
    const ajv = createAjv(Ajv2020, { allErrors, verbose: true, inlineRefs: false });
    const follow: SchemaValidateFunction = (name: string, data, _parent, place) => {
      const validate = this.#compiled(ajv, name);
      const passes = validate(data, place);
      follow.errors = validate.errors?.slice(0, MOST_VIOLATIONS).map(worded) ?? [];
      return passes;
    };
    return ajv.addKeyword({ keyword: LAZY_REF, errors: true, validate: follow }).addKeyword({
      keyword: STEP,
      before: '$ref',
      errors: false,
      schema: false,
      validate: step,
    });
  }
}
