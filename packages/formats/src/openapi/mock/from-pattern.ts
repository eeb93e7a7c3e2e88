import { compilePattern } from '@sidematch/json/internal';

const ATOM =
  /\\[pP]\{[^}]*\}|\\u[\da-f]{4}|\\x[\da-f]{2}|\\.|\[\^?(?:\\.|[^\]\\])*\]|\((?:\?(?::|<\w+>))?|./isy;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(?:,(\d*))?\})\??/y;
const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
const CANDIDATES = ['a', 'A', '1', ...PRINTABLE];
const LONGEST = 4096;

function characterFor(atom: string): string {
  if (/^(?:[$^]|\\[bBAz])$/.test(atom)) return '';
  if (atom.length === 1 && atom !== '.') return atom;
  const pattern = compilePattern(atom);
  return [...CANDIDATES, ...atom].find((candidate) => pattern.test(candidate)) ?? '';
}

/** The first branch of each choice, with each open-ended repetition taken `stretch` times more than it must be. */
function expand(pattern: string, stretch: number): string {
  const groups = [{ text: '', isDone: false }];
  for (let at = 0; at < pattern.length; ) {
    ATOM.lastIndex = at;
    const atom = ATOM.exec(pattern)?.[0] ?? '';
    at += atom.length;
    if (atom.startsWith('(')) groups.push({ text: '', isDone: false });
    const piece = atom === ')' ? (groups.pop()?.text ?? '') : /^[(|]/.test(atom) ? '' : characterFor(atom);
    const group = groups.at(-1);
    if (!group) break;
    group.isDone ||= atom === '|';
    QUANTIFIER.lastIndex = at;
    const [written = '', sign, from, to] = QUANTIFIER.exec(pattern) ?? [];
    at += written.length;
    const least = Number(from ?? (sign === '?' || sign === '*' ? 0 : 1));
    const most = sign === '*' || sign === '+' || to === '' ? Infinity : Number(to ?? from ?? 1);
    const count = Math.min(most, Math.max(least + stretch, sign === '?' ? 0 : 1));
    if (!group.isDone) group.text = (group.text + piece.repeat(count)).slice(0, LONGEST);
  }
  return groups[0]?.text ?? '';
}

/** Text in which the pattern is found and that is acceptable; `usual` if it will do, or if none is found. */
export function textFor(pattern: string, usual: string, accepts: (text: string) => boolean): string {
  try {
    const compiled = compilePattern(pattern);
    if (compiled.test(usual)) return usual;
    for (let stretch = 0; stretch <= 64; stretch++) {
      const text = expand(pattern, stretch);
      if (accepts(text) && compiled.test(text)) return text;
    }
  } catch {
    // RE2 cannot run the pattern, so nothing could confirm a guess.
  }
  return usual;
}
