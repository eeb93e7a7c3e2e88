import { RE2JS } from 're2js';

// A pattern can come from the tested document, so the cache has to stay small.
const MAX_PATTERNS = 64;
const ESCAPE_CLASS_OR_DOT = /\\.?|\[(?:\\.?|[^\]\\])*\]?|\./gs;

const compiled = /* @__PURE__ */ new Map<string, RE2JS | undefined>();

function compilePattern(pattern: string): RE2JS {
  // In I-Regexp, a dot takes neither kind of line end.
  return RE2JS.compile(pattern.replace(ESCAPE_CLASS_OR_DOT, (text) => (text === '.' ? '[^\\n\\r]' : text)));
}

/** The pattern of `match()` or `search()`; `undefined` for a bad one, which the RFC treats as no match. */
export function patternFor(pattern: string): RE2JS | undefined {
  if (!compiled.has(pattern)) {
    if (compiled.size >= MAX_PATTERNS) compiled.clear();
    try {
      compiled.set(pattern, compilePattern(pattern));
    } catch {
      compiled.set(pattern, undefined);
    }
  }
  return compiled.get(pattern);
}
