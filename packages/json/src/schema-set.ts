import type { Ajv, AnySchema, ErrorObject, ValidateFunction } from 'ajv';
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
  return words ? { ...error, message: `${words} ${stringifyJson(error.schema)}` } : error;
}

/** Draft 2020-12 schemas that refer to each other by name. Each is compiled when a value first needs it. */
export class SchemaSet {
  readonly #quick = this.#create(false);
  readonly #thorough = this.#create(true);
  #stepsLeft = 0;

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
    const errors = this.#errors(this.#thorough, name, value, STEPS_TO_EXPLAIN) ?? quick;
    // The error of an `if` only repeats those of its branch.
    const telling = errors.filter(({ keyword }) => keyword !== 'if');
    return toViolations((telling.length > 0 ? telling : errors).slice(0, MOST_VIOLATIONS).map(worded), value);
  }

  /** `undefined` if the steps or the stack ran out. */
  #errors(ajv: Ajv, name: string, value: JsonValue, steps: number): ErrorObject[] | undefined {
    const validate = ajv.getSchema(name) as ValidateFunction;
    this.#stepsLeft = steps;
    validate.errors = null;
    return isValid(validate, value) ? [] : (validate.errors ?? undefined);
  }

  #create(allErrors: boolean): Ajv {
    const step = () => {
      if (--this.#stepsLeft < 0) throw new RangeError('too many steps');
      return true;
    };
    return createAjv(Ajv2020, { allErrors, verbose: true, inlineRefs: false }).addKeyword({
      keyword: STEP,
      before: '$ref',
      errors: false,
      schema: false,
      validate: step,
    });
  }
}
