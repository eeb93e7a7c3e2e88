import { equal, equalOrRegex, prefix, regex, type ValueMatcher } from '@sidematch/values';
import { canonicalName } from './format-headers.js';
import { and } from './logic.js';
import type { Predicate } from './predicate.js';
import { headerIs, pathIs } from './shortcuts.js';

const PATH_KEYS = /* @__PURE__ */ new Map<string, (text: string) => ValueMatcher>([
  [':path-equal:', equal],
  [':path-prefix:', prefix],
  [':path-regex:', regex],
]);

function fromEntry(key: string, text: string): Predicate {
  const pathMatcher = PATH_KEYS.get(key);
  if (!pathMatcher && !/^[\w!#$%&'*+.^`|~-]+$/.test(key)) {
    throw new TypeError(`"${key}" is neither a header name nor one of ${[...PATH_KEYS.keys()].join(' ')}`);
  }
  try {
    return pathMatcher ? pathIs(pathMatcher(text)) : headerIs(key, equalOrRegex(text));
  } catch (cause) {
    throw new SyntaxError(`Invalid match ${key}=${text}: ${(cause as Error).message}`, { cause });
  }
}

/**
 * Reads Telepresence's map form: header names with a value or regex each, and at most one of `:path-equal:`,
 * `:path-prefix:` and `:path-regex:`.
 * @example fromTelepresence({ ':path-prefix:': '/api', 'x-user': 'qa-.*' })
 */
export function fromTelepresence(map: Readonly<Record<string, string>>): Predicate {
  const seen = new Map<string, string>();
  for (const key of Object.keys(map)) {
    const subject = PATH_KEYS.has(key) ? 'the path' : `header ${key.toLowerCase()}`;
    if (seen.has(subject))
      throw new TypeError(`${seen.get(subject)} and ${key} both test ${subject}; keep one`);
    seen.set(subject, key);
  }
  return and(...Object.entries(map).map(([key, text]) => fromEntry(key, text)));
}

const quote = (text: string) => text.replace(/[\\.+*?()|[\]{}^$]/g, '\\$&');

/** The RE2 pattern that passes what a text operator passes. */
function toPattern(value: unknown): string | undefined {
  if (typeof value === 'string') return `^${quote(value)}$`;
  const { ignoreCase, ...operators } = value as Record<string, unknown>;
  const [operator, operand] = Object.entries(operators)[0] ?? [];
  if (typeof operand !== 'string' || Array.isArray(value)) return undefined;
  const text = quote(operand);
  const pattern = new Map([
    ['regex', operand],
    ['equal', `^${text}$`],
    ['prefix', `^${text}`],
    ['suffix', `${text}$`],
    ['contains', text],
    ['glob', `(?s)^${operand.split('*').map(quote).join('.*')}$`],
  ]).get(operator ?? '');
  return pattern !== undefined && ignoreCase ? `(?i)${pattern}` : pattern;
}

/**
 * Writes a predicate in Telepresence's map form, as a regex where the map has no other way to say it.
 * @throws TypeError unless it is text tests on the path and on headers, one each, that must all hold.
 */
export function toTelepresence(predicate: Predicate): Record<string, string> {
  const refuse = (): never => {
    throw new TypeError(
      `Telepresence's map holds one text test for the path and each header, not: ${predicate}`,
    );
  };
  const { path, headers = {}, ...rest } = predicate.toJSON();
  if (Object.keys(rest).length > 0) refuse();

  const entries = Object.entries(headers as object).map(([name, value]): [string, string] => {
    if (typeof value === 'string' && quote(value) === value) return [canonicalName(name), value];
    const pattern = toPattern(value) ?? refuse();
    // Without a metacharacter, a pattern would be read back as plain text.
    return [canonicalName(name), quote(pattern) === pattern ? `(?:${pattern})` : pattern];
  });
  if (typeof path === 'string') entries.push([':path-equal:', path]);
  else if (path) {
    const { prefix: start, ignoreCase } = path as { prefix?: string; ignoreCase?: true };
    const isPrefix = start !== undefined && !ignoreCase;
    entries.push(isPrefix ? [':path-prefix:', start] : [':path-regex:', toPattern(path) ?? refuse()]);
  }
  return Object.fromEntries(entries);
}
