/** A number, boolean or null that the file spells in its own way: `1.10`, `007`, `True`, `~`. */
export class Spelled {
  readonly text: string;
  readonly value: number | boolean | null;

  constructor(text: string, value: number | boolean | null) {
    this.text = text;
    this.value = value;
  }
}

/** The text that a scalar was written as; anything else as it is. */
export function spellingOf(input: unknown): unknown {
  if (input instanceof Spelled) return input.text;
  return typeof input === 'number' || typeof input === 'boolean' ? String(input) : input;
}

/** What a scalar means, whatever its spelling; anything else as it is. */
export function meaningOf(input: unknown): unknown {
  return input instanceof Spelled ? input.value : input;
}
