import type { ValueList } from '@sidematch/values';
import { documentReader } from '@sidematch/values/internal';
import { isObject, type JsonValue } from './json-value.js';
import { parseJson } from './parse-json.js';

/** Results of a JSONPath as text, which remember what they were: `"1"` and `1` both read `1`. */
export interface Selection extends ValueList {
  readonly nodes: readonly JsonValue[];
}

/** The parsed text, shared by every matcher that looks at it; `undefined` if it is not JSON or too deep. */
export const readJson = /* @__PURE__ */ documentReader('json', /^\s*[[{"\dtfn-]/, parseJson);

/** The JSON that a tested value stands for. A selected string stays a string unless it holds an object or array. */
export function openJson(text: string, list: ValueList | undefined, index: number): JsonValue | undefined {
  const node = (list as Selection | undefined)?.nodes?.[index];
  if (node === undefined) return readJson(text);
  if (typeof node !== 'string' || !/^\s*[[{]/.test(node)) return node;
  return readJson(node) ?? node;
}

/** Compact JSON. Children that were written before are joined, not copied, so `$..*` stays linear. */
function write(node: JsonValue, written: Map<JsonValue, string>): string {
  if (!Array.isArray(node) && !isObject(node))
    return typeof node === 'string' ? JSON.stringify(node) : `${node}`;
  let text = written.get(node);
  if (text !== undefined) return text;
  text = '';
  if (Array.isArray(node)) for (const item of node) text += (text && ',') + write(item, written);
  else
    for (const key in node)
      text += `${text && ','}${JSON.stringify(key)}:${write(node[key] ?? null, written)}`;
  text = Array.isArray(node) ? `[${text}]` : `{${text}}`;
  written.set(node, text);
  return text;
}

export function toSelection(nodes: readonly JsonValue[]): Selection {
  let written: Map<JsonValue, string> | undefined;
  const texts: string[] & { nodes?: readonly JsonValue[] } = nodes.map((node) => {
    if (typeof node !== 'object') return `${node}`;
    written ??= new Map();
    return write(node, written);
  });
  texts.nodes = nodes;
  return texts as Selection;
}
