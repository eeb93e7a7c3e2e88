const MAX_TEXTS = 1024;
const MAX_CHARACTERS = 1 << 24;

/**
 * Makes a parser remember its results until the running code yields. Matching is synchronous, so all the
 * rules that look at one request share one parse, and no body outlives its request.
 */
export function parseOnce<Parsed>(parse: (text: string) => Parsed): (text: string) => Parsed {
  const results = new Map<string, Parsed>();
  let characters = 0;
  let longest = '';
  // Usually the only text, and kept apart because hashing a body for the map costs a fifth of parsing it.
  let first: { text: string; parsed: Parsed } | undefined;

  const forget = () => {
    first = undefined;
    if (results.size > 0) results.clear();
    characters = 0;
    longest = '';
  };

  // Many small texts are usually pieces of the longest, which is the one worth keeping.
  const makeRoom = () => {
    for (const text of results.keys()) if (text !== longest) results.delete(text);
    characters = 0;
  };

  return (text) => {
    if (!first) {
      first = { text, parsed: parse(text) };
      queueMicrotask(forget);
    }
    if (first.text === text) return first.parsed;
    const known = results.get(text);
    if (known !== undefined || results.has(text)) return known as Parsed;
    const parsed = parse(text);
    if (text.length >= longest.length) longest = text;
    if (results.size >= MAX_TEXTS || characters > MAX_CHARACTERS) makeRoom();
    results.set(text, parsed);
    characters += text.length;
    return parsed;
  };
}
