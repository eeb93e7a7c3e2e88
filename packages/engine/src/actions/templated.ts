import type { HeaderMap } from '@sidematch/rules';
import { type RawHeaders, toHeaderValue } from '../http/headers.js';
import type { Site } from './site.js';
import { type Compiled, combine, fixed } from './situation.js';

/** Imported on first use, so that rules without templates never load a template parser. */
const loadTemplates = () => import('../template/rule-templates.js');

const hasTags = (text: string): boolean => text.includes('{{');

/** Text that may hold tags. What they insert is escaped as `contentType` requires. */
export async function compileText(text: string, site: Site, contentType?: string): Promise<Compiled<string>> {
  if (!hasTags(text)) return fixed(text);
  const { compileRuleText } = await loadTemplates();
  return site.attempt(() => compileRuleText(text, contentType), fixed(''));
}

/** A JSON value whose strings, keys included, may hold tags. */
export async function compileJson(value: unknown, site: Site): Promise<Compiled<unknown>> {
  if (typeof value === 'string' && hasTags(value)) {
    const { compileRuleValue } = await loadTemplates();
    return site.attempt(() => compileRuleValue(value), fixed(''));
  }
  if (Array.isArray(value)) {
    const items = await Promise.all(value.map((item, index) => compileJson(item, site.at(index))));
    return combine(items, (results) => results);
  }
  if (!isPlainObject(value)) return fixed(value);
  const members = await Promise.all(
    Object.entries(value).map(async ([key, item]) =>
      combine([await compileText(key, site.at(key)), await compileJson(item, site.at(key))], (pair) => pair),
    ),
  );
  return combine(members, (pairs) => Object.fromEntries(pairs));
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value))
  );
}

export function toRawHeaders(headers: HeaderMap = {}): string[] {
  return Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => [name, toHeaderValue(value)]),
  );
}

export async function compileHeaders(headers: HeaderMap = {}, site: Site): Promise<Compiled<RawHeaders>> {
  const lines = Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map(async (value) => {
      const text = await compileText(value, site.at(name));
      return combine([text], ([rendered]) => [name, toHeaderValue(rendered)]);
    }),
  );
  return combine(await Promise.all(lines), (pairs) => pairs.flat());
}
