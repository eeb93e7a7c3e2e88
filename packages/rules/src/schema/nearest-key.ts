/** Names that other tools use, which no spelling distance would find. */
const SYNONYMS = new Map([
  ['request', 'match'],
  ['when', 'match'],
  ['response', 'respond'],
  ['reply', 'respond'],
  ['url', 'uri'],
  ['code', 'status'],
  ['statuscode', 'status'],
  ['delay', 'faults'],
  ['exact', 'equal'],
  ['matches', 'regex'],
  ['startswith', 'prefix'],
  ['endswith', 'suffix'],
]);

/** Edits between two words, where swapping two neighbours is one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  const cell = (row: number, column: number) => rows[row]?.[column] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? cell(i - 2, j - 2) + 1 : Infinity;
      const replaced = cell(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(cell(i - 1, j) + 1, cell(i, j - 1) + 1, replaced, swapped));
    }
  }
  return cell(a.length, b.length);
}

/** The valid key that was probably meant, if any is close. */
export function nearestKey(written: string, valid: readonly string[]): string | undefined {
  const word = written.slice(0, 40).toLowerCase();
  const synonym = SYNONYMS.get(word);
  if (synonym && valid.includes(synonym)) return synonym;
  const [best] = valid
    .map((key) => ({ key, edits: distance(word, key.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  return best && best.edits <= Math.max(1, best.key.length / 2.5) ? best.key : undefined;
}
