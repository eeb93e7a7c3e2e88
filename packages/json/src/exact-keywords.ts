import type { FuncKeywordDefinition } from 'ajv';
import { compareNumbers, isEqual } from './compare.js';
import { ExactNumber, isNumber, isObject, type JsonObject, type JsonValue } from './json-value.js';

/** From each rounded copy back to the object or array that it was made from. */
const originals = /* @__PURE__ */ new WeakMap<object, JsonValue>();

/** What ajv can read: the value itself, or a copy with each `ExactNumber` rounded. */
export function rounded(value: JsonValue): JsonValue {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof ExactNumber) return value.valueOf();
  const before = Object.values(value);
  const after = before.map(rounded);
  if (after.every((item, index) => item === before[index])) return value;
  const copy = Array.isArray(value)
    ? after
    : Object.fromEntries(Object.keys(value).map((key, index) => [key, after[index] as JsonValue]));
  originals.set(copy, value);
  return copy;
}

function original(parent: object, key: string | number): JsonValue {
  return ((originals.get(parent) ?? parent) as JsonObject)[key] as JsonValue;
}

/** Equal values have equal fingerprints, which spares comparing every pair. */
function fingerprint(value: JsonValue): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint)}]`;
  if (!isObject(value)) return isNumber(value) ? String(Number(value)) : JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, item]) => `${key}:${fingerprint(item)}`)
    .sort()}}`;
}

function areUnique(items: readonly JsonValue[]): boolean {
  const seen = new Map<string, JsonValue[]>();
  return items.every((item) => {
    const key = fingerprint(item);
    const alike = seen.get(key) ?? [];
    if (alike.some((other) => isEqual(other, item))) return false;
    alike.push(item);
    seen.set(key, alike);
    return true;
  });
}

type Test = (operand: JsonValue, data: JsonValue) => boolean;

const bound =
  (accepts: (order: number) => boolean): Test =>
  (operand, data) =>
    !isNumber(data) || !isNumber(operand) || accepts(compareNumbers(data, operand));

const TESTS: Record<string, Test> = {
  const: isEqual,
  enum: (operand, data) => Array.isArray(operand) && operand.some((item) => isEqual(item, data)),
  uniqueItems: (operand, data) => !operand || !Array.isArray(data) || areUnique(data),
  minimum: bound((order) => order >= 0),
  maximum: bound((order) => order <= 0),
  exclusiveMinimum: bound((order) => order > 0),
  exclusiveMaximum: bound((order) => order < 0),
};

/** The keywords that compare values, made to see numbers before rounding. They need data to have a parent. */
export function exactKeywords(): (FuncKeywordDefinition & { keyword: string })[] {
  return Object.entries(TESTS).map(([keyword, test]) => ({
    keyword,
    errors: false,
    compile: (_, schema) => {
      const operand = original(schema, keyword);
      // A string needs no look-up, and under `propertyNames` it is a key and not the parent's member.
      return (data: JsonValue, place) =>
        test(
          operand,
          typeof data === 'string' || !place ? data : original(place.parentData, place.parentDataProperty),
        );
    },
  }));
}
