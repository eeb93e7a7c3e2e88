import { RE2JS } from 're2js';
import type { ValueSyntax } from './syntax.js';
import { equal, type TextOptions } from './text.js';
import { type Fold, ValueMatcher } from './value-matcher.js';

class RegexMatcher extends ValueMatcher {
  readonly op = '=~';
  readonly #pattern: string;
  readonly #ignoreCase: boolean;
  readonly #compiled: RE2JS;

  constructor(pattern: string, ignoreCase: boolean) {
    super();
    this.#pattern = pattern;
    this.#ignoreCase = ignoreCase;
    try {
      this.#compiled = RE2JS.compile(pattern, ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
    } catch (cause) {
      const reason = (cause as Error).message.replace('error parsing regexp: ', '');
      const hint = /\(\?<?[=!]|\\[1-9]/.test(pattern) ? ' (RE2 has no lookaround or backreferences)' : '';
      throw new SyntaxError(`Invalid regex /${pattern}/: ${reason}${hint}`, { cause });
    }
  }

  holds(value: string | undefined): boolean {
    return value !== undefined && this.#compiled.test(value);
  }

  override inCaseOf(fold: Fold): ValueMatcher {
    // A pattern cannot be folded. As in a rule, it sees a host in lower case and ignores the case of a method.
    return this.#ignoreCase || fold('a') === 'a' ? this : new RegexMatcher(this.#pattern, true);
  }

  toString(): string {
    return `matches /${this.#pattern}/${this.#ignoreCase ? 'i' : ''}`;
  }

  toJSON(): ValueSyntax {
    return this.#ignoreCase ? { regex: this.#pattern, ignoreCase: true } : { regex: this.#pattern };
  }
}

/**
 * Passes values in which the pattern is found. The syntax is RE2 and the time is linear in the value's length.
 * A `RegExp` is translated, never run.
 * @throws SyntaxError if the pattern is not valid RE2.
 * @example regex('^/users/\\d+$').test('/users/7') // true
 */
export function regex(pattern: string | RegExp, options?: TextOptions): ValueMatcher {
  const source = pattern instanceof RegExp ? RE2JS.translateRegExp(pattern) : pattern;
  if (typeof source !== 'string') throw new TypeError(`Expected a pattern, got ${typeof source}`);
  return new RegexMatcher(source, options?.ignoreCase === true);
}

/**
 * A {@link regex} if the text holds one of `\ . + * ? ( ) | [ ] { } ^ $`, otherwise {@link equal}.
 * @example equalOrRegex('qa-.*').op // '=~'
 */
export function equalOrRegex(text: string, options?: TextOptions): ValueMatcher {
  return /[\\.+*?()|[\]{}^$]/.test(text) ? regex(text, options) : equal(text, options);
}
