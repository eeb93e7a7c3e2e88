const CLASS = /\[\^?(?:a-[fz]|A-[FZ]|[01]-9|\\[dws.]|[\w./@+:~])+-?\]/;
const TOKEN = new RegExp(
  [
    /(?<literal>[^\\.+*?()|[\]{}^$\ud800-\udfff]+)|\\(?<escaped>[!-/:-@[-^`{-~])/.source,
    `(?<set>\\.|\\\\[dwsDWS]|${CLASS.source})`,
    /(?<repeat>(?:[*+?]|\{(?<min>0|[1-9]\d?)(?:,(?<max>0|[1-9]\d?)?)?\})\??)/.source,
    /(?<open>\((?:\?:)?)|[)|^$]/.source,
  ].join('|'),
  'y',
);

const LITERAL_START = /^(?:\^|\\A)((?:[^\\.+*?()|[\]{}^$\ud800-\udfff]|\\[!-/:-@[-^`{-~])*)(.?)/s;

export interface RegexShape {
  /** Every match has the value start with this. */
  readonly prefix: string;
  /** Every match has the value end with this. */
  readonly suffix: string;
  /** Where known, a pattern that the text after `prefix` matches exactly when the whole matches. */
  readonly rest?: string | undefined;
  /** The pattern keeps to a small grammar that RE2 is sure to accept. */
  readonly surelyValid: boolean;
}

/** For a pattern outside the small grammar. Any `|` in it might be at the top, where it would undo the anchor. */
function roughShape(pattern: string): RegexShape {
  const [, written = '', next = ''] = (!pattern.includes('|') && LITERAL_START.exec(pattern)) || [];
  const literal = written.replace(/\\(.)/g, '$1');
  // `\Q\E` and `(?i)` are empty, so a repeat after them would apply to the last character too.
  return { prefix: /[*+?{(\\]/.test(next) ? literal.slice(0, -1) : literal, suffix: '', surelyValid: false };
}

function readShape(pattern: string): RegexShape {
  if (pattern.length > 500) return roughShape(pattern);
  let prefix: string | undefined;
  let run = '';
  let depth = 0;
  let alternates = false;
  let anchorsAgain = false;
  let previous: 'atom' | 'group' | 'other' = 'other';
  let suffix = '';

  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < pattern.length; ) {
    const start = TOKEN.lastIndex;
    const token = TOKEN.exec(pattern);
    if (!token?.groups) return roughShape(pattern);
    const { literal, escaped, set, repeat, min, max, open } = token.groups;
    const text = literal ?? escaped;
    if (text !== undefined) {
      run += text;
      previous = 'atom';
      continue;
    }
    if (repeat) {
      // Counted repeats of groups multiply, and RE2 caps their product.
      const misplaced = previous === 'other' || (min !== undefined && previous === 'group');
      if (misplaced || Number(min) > Number(max)) return roughShape(pattern);
      run = run.slice(0, -1);
    }
    if (open) depth++;
    if (token[0] === ')' && --depth < 0) return roughShape(pattern);
    if (token[0] === '|' && depth === 0) alternates = true;
    if (token[0] === '$' && start === pattern.length - 1) suffix = run;
    if (token[0] === '^' && start > 0) anchorsAgain = true;
    if (token[0] !== '^' || start > 0) prefix ??= run;
    run = '';
    previous = set ? 'atom' : token[0] === ')' ? 'group' : 'other';
  }
  if (depth > 0) return roughShape(pattern);
  if (alternates) return { prefix: '', suffix: '', surelyValid: true };
  prefix = pattern[0] === '^' ? (prefix ?? run) : '';
  const rest = prefix && !anchorsAgain ? after(prefix, pattern) : undefined;
  return { prefix, suffix, rest, surelyValid: true };
}

function after(prefix: string, pattern: string): string {
  let end = '^'.length;
  for (let count = 0; count < prefix.length; count++) end += pattern[end] === '\\' ? 2 : 1;
  return `^${pattern.slice(end)}`;
}

// The compiler and the index ask about a pattern in turn.
let last: { pattern: string; shape: RegexShape } | undefined;

/** What can be told about an RE2 pattern without compiling it. */
export function regexShape(pattern: string): RegexShape {
  if (last?.pattern !== pattern) last = { pattern, shape: readShape(pattern) };
  return last.shape;
}
