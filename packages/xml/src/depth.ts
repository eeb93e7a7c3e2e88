const SKIPPED = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

/** Where the tag that opens at `start` closes, passing over quoted values; -1 if it never does. */
function endOfTag(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at];
    // A bracket opens the declarations of a DOCTYPE, each of which is a tag of its own.
    if (character === '>' || character === '[') return at;
    if (character === '"' || character === "'") at = text.indexOf(character, at + 1);
    if (at < 0) break;
  }
  return -1;
}

/** Whether elements nest past the limit, found out before any tree is built. */
export function nestsDeeperThan(text: string, limit: number): boolean {
  let depth = 0;
  for (let start = text.indexOf('<'); start >= 0; ) {
    const kind = text[start + 1];
    const isElement = kind !== '!' && kind !== '?';
    const skipped = isElement ? undefined : SKIPPED.find(([opening]) => text.startsWith(opening, start));
    const end = skipped ? text.indexOf(skipped[1], start + skipped[0].length) : endOfTag(text, start);
    if (end < 0) return false;
    if (kind === '/') depth--;
    else if (isElement) {
      if (depth >= limit) return true;
      if (text[end - 1] !== '/') depth++;
    }
    start = text.indexOf('<', end);
  }
  return false;
}
