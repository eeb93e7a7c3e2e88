const BYTE_ORDER_MARK = 0xfeff;
const isBlank = (code: number) => code === 0x20 || code === BYTE_ORDER_MARK || (code >= 0x09 && code <= 0x0d);

const HEX_DIGITS: Record<string, number> = { x: 2, u: 4, U: 8 };

/** The length of the escape at this offset, and how many visible UTF-16 units it stands for. */
function readEscape(source: string, at: number): [length: number, units: number] {
  const letter = source[at + 1] ?? '';
  const digits = HEX_DIGITS[letter];
  if (!digits) return [2, /[nrtvf\s]/.test(letter) ? 0 : 1];
  const code = Number.parseInt(source.slice(at + 2, at + 2 + digits), 16);
  return [2 + digits, code > 0xffff ? 2 : Number(!isBlank(code))];
}

/**
 * For each offset into a scalar's text, where the file spells it. Indenting and folding change only blanks, so
 * in every style the visible characters pair off in order, once escapes are accounted for.
 */
export function scalarOffsets(source: string, start: number, text: string): Uint32Array {
  const quote = source[start] === '"' || source[start] === "'" ? source[start] : undefined;
  const offsets = new Uint32Array(text.length + 1);
  let at = quote ? start + 1 : start;
  for (let index = 0; index <= text.length; index++) {
    offsets[index] = at;
    if (index === text.length || isBlank(text.charCodeAt(index))) continue;
    let [length, units] = [0, 0];
    while (units === 0 && at < source.length) {
      offsets[index] = at;
      if (quote === '"' && source[at] === '\\') [length, units] = readEscape(source, at);
      else
        [length, units] = [
          quote === "'" && source[at] === "'" ? 2 : 1,
          Number(!isBlank(source.charCodeAt(at))),
        ];
      at += length;
    }
    if (units === 2) offsets[++index] = at;
  }
  return offsets;
}
