import { type JsonValue, parseJson } from '@sidematch/json';

/** The value that a text holds, if it is JSON. */
export function jsonIn(text: string): JsonValue | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
