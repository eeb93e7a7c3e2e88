import { header, host, method, path, query } from '@sidematch/extractors';
import { exists, prefix, regex, type ValueLike } from '@sidematch/values';
import type { Predicate } from './predicate.js';
import { where } from './where.js';

/**
 * The method is one of these, in any letter case.
 * @example methodIs('GET', 'HEAD')
 */
export function methodIs(...methods: string[]): Predicate {
  return where(method(), methods.length === 1 ? (methods[0] as string) : methods);
}

/**
 * The host, without its port, is this text in any letter case, or passes this matcher.
 * @example hostIs(glob('*.example.com'))
 */
export function hostIs(expected: ValueLike): Predicate {
  return where(host(), expected);
}

/** The decoded path is this text, or passes this matcher. */
export function pathIs(expected: ValueLike): Predicate {
  return where(path(), expected);
}

/** The decoded path starts with these characters: `/api` also takes `/apiary`. */
export function pathStartsWith(text: string): Predicate {
  return where(path(), prefix(text));
}

/** The RE2 pattern is found in the decoded path. */
export function pathMatches(pattern: string | RegExp): Predicate {
  return where(path(), regex(pattern));
}

/**
 * A line of the header is this text, or passes this matcher.
 * @example headerIs('accept', contains('json'))
 */
export function headerIs(name: string, expected: ValueLike): Predicate {
  return where(header(name), expected);
}

/** The header is there, even if empty. */
export function hasHeader(name: string): Predicate {
  return where(header(name), exists());
}

/** A value of the query parameter is this text, or passes this matcher. */
export function queryIs(name: string, expected: ValueLike): Predicate {
  return where(query(name), expected);
}

/** The query parameter is there, even if empty. */
export function hasQuery(name: string): Predicate {
  return where(query(name), exists());
}
