const ESCAPE = /\\(?:([nrtvef\\$"])|x([\da-fA-F]{1,2})|([0-7]{1,3})|u\{([\da-fA-F]+)\})/g;
const NAMED: Record<string, string> = { n: '\n', r: '\r', t: '\t', v: '\v', e: '\x1b', f: '\f' };

/** PHP's strings are bytes, so `\xC3\xA9` is one letter. Each byte is held as one character meanwhile. */
function unescaped(text: string, isQuoted: boolean): string {
  const toBytes = (piece: string) =>
    Array.from(new TextEncoder().encode(piece), (byte) => String.fromCharCode(byte)).join('');
  const bytes = toBytes(text).replace(
    ESCAPE,
    (whole, named?: string, hex?: string, octal?: string, point = '') => {
      if (named) return named === '"' && !isQuoted ? whole : (NAMED[named] ?? named);
      if (hex || octal)
        return String.fromCharCode(hex ? Number.parseInt(hex, 16) : Number.parseInt(octal ?? '', 8));
      return toBytes(String.fromCodePoint(Number.parseInt(point, 16)));
    },
  );
  return new TextDecoder('utf-8', { fatal: true }).decode(
    Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)),
  );
}

/**
 * The value of a string literal, heredoc or nowdoc. The parser's own reading of escapes differs from PHP's.
 * @throws if its escapes do not spell UTF-8.
 */
export function phpText(source: string): string {
  const literal = source.replace(/^b/i, '').trim();
  if (literal.startsWith("'")) return literal.slice(1, -1).replace(/\\([\\'])/g, '$1');
  if (literal.startsWith('"')) return unescaped(literal.slice(1, -1), true);
  const [opening = '', ...lines] = literal.split('\n');
  const indent = lines.pop()?.search(/\S/) ?? 0;
  const text = lines.map((line) => line.slice(indent)).join('\n');
  return opening.includes("'") ? text : unescaped(text, false);
}
