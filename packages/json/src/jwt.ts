import { type Finding, toMatcher, type ValueLike, ValueMatcher, type ValueSyntax } from '@sidematch/values';
import { parseOnce } from '@sidematch/values/internal';
import { readJson } from './document.js';
import { isObject } from './json-value.js';

const TOKEN = /^\s*(?:bearer\s+)?([\w-]+)={0,2}\.([\w-]+)={0,2}\.[\w-]*={0,2}$/i;

function decodePart(part = ''): string | undefined {
  try {
    const binary = atob(part.replaceAll('-', '+').replaceAll('_', '/'));
    const text = new TextDecoder().decode(Uint8Array.from(binary, (byte) => byte.charCodeAt(0)));
    return isObject(readJson(text)) ? text : undefined;
  } catch {
    return undefined;
  }
}

const decodeToken = /* @__PURE__ */ parseOnce((text): string | undefined => {
  const parts = TOKEN.exec(text.trimEnd());
  const header = parts && decodePart(parts[1]);
  const payload = header && decodePart(parts[2]);
  return payload ? `{"header":${header},"payload":${payload}}` : undefined;
});

class Jwt extends ValueMatcher {
  readonly op = 'jwt';
  readonly #inner: ValueMatcher;

  constructor(inner: ValueMatcher) {
    super();
    this.#inner = inner;
  }

  holds(value: string | undefined): boolean {
    const content = value === undefined ? undefined : decodeToken(value);
    return content !== undefined && this.#inner.test(content);
  }

  override findings(value: string): Finding[] {
    const content = decodeToken(value);
    return content === undefined ? [] : (this.#inner.findings?.(content, undefined, 0) ?? []);
  }

  toString(): string {
    return `is a JWT that ${this.#inner}`;
  }

  toJSON(): ValueSyntax {
    return { jwt: this.#inner.toJSON() };
  }
}

/**
 * Decodes a JSON Web Token, with or without `Bearer `, and tests the JSON text `{ "header": …, "payload": … }`.
 * It checks neither signature nor expiry, so never grant access on it.
 * @example where(header('authorization'), jwt(jsonPath({ '$.payload.role': 'admin' })))
 */
export function jwt(content: ValueLike): ValueMatcher {
  return new Jwt(toMatcher(content));
}
