import { ExactNumber, type JsonValue } from './json-value.js';
import { parseJson } from './parse-json.js';

function write(given: unknown, step: string, margin: string, parents: Set<unknown>): string | undefined {
  if (given instanceof ExactNumber || typeof given === 'bigint') return String(given);
  const { toJSON } = (given ?? {}) as { toJSON?: unknown };
  const value: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (parents.has(value)) throw new TypeError('Cannot write a circular structure as JSON');

  parents.add(value);
  const inner = margin + step;
  const items = Array.isArray(value)
    ? Array.from(value, (item) => write(item, step, inner, parents) ?? 'null')
    : Object.entries(value).flatMap(([key, member]) => {
        const text = write(member, step, inner, parents);
        return text === undefined ? [] : `${JSON.stringify(key)}:${step && ' '}${text}`;
      });
  parents.delete(value);

  const body = items.length > 0 ? `${inner}${items.join(`,${inner}`)}${margin}` : '';
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

/**
 * Like `JSON.stringify`, but it writes an `ExactNumber` as it was spelled and a `bigint` as a number.
 * @param indent spaces for each level; compact by default.
 * @example stringifyJson({ id: 12345678901234567890n }) // '{"id":12345678901234567890}'
 */
export function stringifyJson(value: unknown, indent = 0): string {
  return write(value, ' '.repeat(indent), indent > 0 ? '\n' : '', new Set()) ?? 'null';
}

/** These would be written as something else, and so match what nobody meant. */
function assertData(operator: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  if (value instanceof RegExp || typeof (value as { holds?: unknown }).holds === 'function')
    throw new TypeError(
      `${operator} takes plain data, not a matcher or RegExp; test one field with jsonPath`,
    );
  for (const member of Object.values(value)) assertData(operator, member);
}

/** A private copy of an operand, in the form that parsed bodies have. */
export function toJsonValue(operator: string, operand: unknown): JsonValue {
  const text = write(operand, '', '', new Set());
  if (text === undefined) throw new TypeError(`${operator} needs a JSON value, got ${typeof operand}`);
  assertData(operator, operand);
  return parseJson(text);
}
