import { compareDecimals } from '@sidematch/values/internal';
import { type ExactNumber, isNumber, isObject, type JsonValue } from './json-value.js';

type Value = JsonValue | undefined;

export function compareNumbers(left: number | ExactNumber, right: number | ExactNumber): number {
  if (typeof left === 'number' && typeof right === 'number') return left - right;
  return compareDecimals(String(left), String(right));
}

/** Key order is free and item order counts. Numbers compare by value, exactly. */
export function isEqual(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (isNumber(left)) return isNumber(right) && compareNumbers(left, right) === 0;
  if (Array.isArray(left)) {
    if (!Array.isArray(right) || left.length !== right.length) return false;
    for (let index = 0; index < left.length; index++) if (!isEqual(left[index], right[index])) return false;
    return true;
  }
  if (!isObject(left) || !isObject(right)) return false;
  let keys = 0;
  for (const key in left) {
    if (!Object.hasOwn(right, key) || !isEqual(left[key], right[key])) return false;
    keys++;
  }
  return keys === Object.keys(right).length;
}

/** Every key of `part` is in `whole`, and every item of its arrays is in some item, in any order. */
export function isPartOf(part: Value, whole: Value): boolean {
  if (Array.isArray(part)) {
    return Array.isArray(whole) && part.every((wanted) => whole.some((item) => isPartOf(wanted, item)));
  }
  if (!isObject(part)) return isEqual(part, whole);
  if (!isObject(whole)) return false;
  for (const key in part) if (!Object.hasOwn(whole, key) || !isPartOf(part[key], whole[key])) return false;
  return true;
}
