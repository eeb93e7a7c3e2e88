import { LookInside, type Selectors } from './look-inside.js';
import { parseForm, valuesNamed } from './parse-form.js';
import type { ValueMatcher } from './value-matcher.js';

/**
 * Reads the value as a URL-encoded or multipart form, and tests the named fields. Other fields do not matter.
 * @example form({ grant_type: 'password' }).test('grant_type=password&user=ann') // true
 */
export function form(fields: Selectors): ValueMatcher {
  return new LookInside(
    { op: 'form', noun: 'a form', open: parseForm, compile: (name) => (pairs) => valuesNamed(pairs, name) },
    fields,
  );
}
