import { nearestKey, quote } from '@sidematch/rules/internal';
import type { Written } from '../step/site.js';

/** What a name refers to; if nothing, that is reported. */
export function lookUp<T>(
  known: ReadonlyMap<string, T>,
  { value: name, site }: Written<string>,
  noun: string,
): T | undefined {
  if (known.has(name)) return known.get(name);
  const names = [...known.keys()];
  const nearest = nearestKey(name, names);
  const advice = nearest ? `did you mean "${nearest}"?` : `there are ${names.join(', ') || 'none'}`;
  return site.report(`no ${noun} is named ${quote(name)}; ${advice}`);
}
