import type { Located, Path, Position, Problem } from '@sidematch/rules';
import { isRecord, listOf, recordOf } from '../records.js';

/** A part of a config, which knows where it is written and collects what is wrong. */
export class Part {
  readonly value: unknown;
  readonly #source: Located;
  readonly #problems: Problem[];
  readonly #path: Path;

  constructor(source: Located, problems: Problem[], value: unknown, path: Path) {
    this.value = value;
    this.#source = source;
    this.#problems = problems;
    this.#path = path;
  }

  get isAbsent(): boolean {
    return this.value === undefined || this.value === null;
  }

  get isCollection(): boolean {
    return isRecord(this.value) || Array.isArray(this.value);
  }

  get position(): Position {
    return this.#source.locate(this.#path);
  }

  get(key: string): Part {
    const members = recordOf(this.value);
    return this.#child(key, Object.hasOwn(members, key) ? members[key] : undefined);
  }

  /** The members of a mapping, whose keys must be among `allowed`. In PHP an empty mapping is an empty list. */
  entries(allowed?: readonly string[]): [string, Part][] {
    const isEmpty = this.isAbsent || (Array.isArray(this.value) && this.value.length === 0);
    if (!isRecord(this.value) && !isEmpty) this.refuse('must be a mapping');
    const entries = Object.keys(recordOf(this.value)).map((key): [string, Part] => [key, this.get(key)]);
    for (const [key, part] of entries) {
      if (allowed && !allowed.includes(key))
        part.refuse(`is an unknown key; the keys here are ${allowed.join(', ')}`);
    }
    return entries;
  }

  /** The items of a list that may not be empty. */
  items(): Part[] {
    const items = listOf(this.value);
    if (items.length === 0) this.expect('a list with at least one item');
    return items.map((item, index) => this.#child(index, item));
  }

  /** A string, number or boolean as it is written. */
  text(expected = 'text'): string {
    if (this.isAbsent || this.isCollection) this.expect(expected);
    return this.isAbsent || this.isCollection ? '' : String(this.value);
  }

  expect(expected: string): void {
    this.refuse(this.value === undefined ? `is missing; it must be ${expected}` : `must be ${expected}`);
  }

  refuse(message: string): void {
    const name = this.#path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    this.#problems.push({ ...this.position, message: `${name.slice(1) || 'the config'} ${message}` });
  }

  #child(key: string | number, value: unknown): Part {
    return new Part(this.#source, this.#problems, value, [...this.#path, key]);
  }
}
