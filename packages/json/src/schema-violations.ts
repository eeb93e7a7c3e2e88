import type { ErrorObject } from 'ajv';
import { isObject, type JsonValue } from './json-value.js';

export interface Violation {
  /** The keys and indexes that lead to the part at fault. */
  readonly path: (string | number)[];
  /** What it lacks, such as `must be string`. */
  readonly message: string;
  /** `undefined` for a required key that is missing. */
  readonly found: JsonValue | undefined;
}

function toViolation({ instancePath, keyword, params, message }: ErrorObject, root: JsonValue): Violation {
  const names = instancePath.split('/').slice(1);
  const key: string | undefined = keyword === 'required' ? params.missingProperty : params.additionalProperty;
  const steps = names.map((name) => name.replaceAll('~1', '/').replaceAll('~0', '~')).concat(key ?? []);
  const path: Violation['path'] = [];
  let found: JsonValue | undefined = root;
  for (const step of steps) {
    path.push(Array.isArray(found) ? Number(step) : step);
    if (Array.isArray(found)) found = found[Number(step)];
    else found = isObject(found) && Object.hasOwn(found, step) ? found[step] : undefined;
  }
  if (key !== undefined)
    return { path, found, message: `must be ${keyword === 'required' ? 'present' : 'absent'}` };
  return { path, found, message: message ?? `must pass "${keyword}"` };
}

export const toViolations = (errors: readonly ErrorObject[], root: JsonValue): Violation[] =>
  errors.map((error) => toViolation(error, root));
