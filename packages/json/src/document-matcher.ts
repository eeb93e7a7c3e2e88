import { type ValueList, ValueMatcher, type ValueSyntax } from '@sidematch/values';
import { openJson } from './document.js';
import type { JsonValue } from './json-value.js';
import { stringifyJson } from './stringify-json.js';

/** Tests a whole JSON document against an operand that is JSON too. */
export class DocumentMatcher extends ValueMatcher {
  readonly op: string;
  readonly #verb: string;
  readonly #operand: JsonValue;
  readonly #accepts: (document: JsonValue) => boolean;

  constructor(op: string, verb: string, operand: JsonValue, accepts: (document: JsonValue) => boolean) {
    super();
    this.op = op;
    this.#verb = verb;
    this.#operand = operand;
    this.#accepts = accepts;
  }

  holds(value: string | undefined, list: ValueList | undefined, index: number): boolean {
    const document = value === undefined ? undefined : openJson(value, list, index);
    return document !== undefined && this.#accepts(document);
  }

  toString(): string {
    return `is JSON ${this.#verb} ${stringifyJson(this.#operand)}`;
  }

  toJSON(): ValueSyntax {
    return { [this.op]: this.#operand };
  }
}
