import { parseOnce } from './parse-once.js';

type Pair = readonly [name: string, value: string];

const FIRST_BOUNDARY = /^(--[^\r\n]{1,70})\r\n(?=content-)/i;
const FIELD_NAME = /^content-disposition:[^\r\n]*?;[ \t]?name=(?:"([^"\r\n]*)"|([^;\s]+))/im;

function parseMultipart(text: string, boundary: string): Pair[] {
  const pairs: Pair[] = [];
  for (const part of text.split(`\r\n${boundary}`)) {
    const headEnd = part.indexOf('\r\n\r\n');
    const name = headEnd < 0 ? null : FIELD_NAME.exec(part.slice(0, headEnd));
    if (name) pairs.push([name[1] ?? name[2] ?? '', part.slice(headEnd + 4)]);
  }
  return pairs;
}

/** The fields of a URL-encoded or multipart form, in order. A multipart form names its boundary in its first line. */
export const parseForm: (text: string) => readonly Pair[] = /* @__PURE__ */ parseOnce((text) => {
  const boundary = FIRST_BOUNDARY.exec(text)?.[1];
  // The `&` keeps URLSearchParams from dropping a leading question mark.
  return boundary ? parseMultipart(text, boundary) : [...new URLSearchParams(`&${text}`)];
});

/** Every value of one name. */
export function valuesNamed(pairs: readonly Pair[], name: string): string[] {
  const found: string[] = [];
  for (const pair of pairs) if (pair[0] === name) found.push(pair[1]);
  return found;
}
