import { ExactNumber } from '@sidematch/json';
import type { Located, Path, Position, Problem } from '@sidematch/rules';
import { isRecord } from '../records.js';

/** What is said about one simulation, and where each part that was read from it stands. */
export class Notes {
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly #source: Located;
  readonly #parts = new WeakMap<object, Part>();

  constructor(source: Located) {
    this.#source = source;
  }

  locate(path: Path, onKey?: boolean): Position {
    return this.#source.locate(path, onKey);
  }

  remember<Read extends object>(read: Read, part: Part): Read {
    this.#parts.set(read, part);
    return read;
  }

  partOf(read: object): Part {
    return this.#parts.get(read) ?? new Part(read, [], this);
  }
}

/** A part of the file. As in Hoverfly, field names are in any letter case and `null` means absent. */
export class Part {
  readonly value: unknown;
  readonly #path: Path;
  readonly #notes: Notes;

  constructor(value: unknown, path: Path, notes: Notes) {
    this.value = value ?? undefined;
    this.#path = path;
    this.#notes = notes;
  }

  get position(): Position {
    return this.#notes.locate(this.#path);
  }

  get #label(): string {
    const steps = this.#path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
    return steps.join('').replace(/^\.(?:data\.)?/, '') || 'the simulation';
  }

  /** `message` goes on from the part's name. */
  refuse(message: string): undefined {
    this.#notes.problems.push({ ...this.position, message: `${this.#label} ${message}` });
  }

  warn(message: string): undefined {
    this.#notes.warnings.push({ ...this.position, message: `${this.#label} ${message}` });
  }

  /** Ties what was read to this place. */
  gives<Read extends object>(read: Read): Read {
    return this.#notes.remember(read, this);
  }

  #child(value: unknown, step: string | number): Part {
    return new Part(value, [...this.#path, step], this.#notes);
  }

  at(name: string): Part {
    const record = isRecord(this.value) ? this.value : {};
    const lower = name.toLowerCase();
    const key = Object.hasOwn(record, name)
      ? name
      : Object.keys(record).find((key) => key.toLowerCase() === lower);
    return this.#child(key === undefined ? undefined : record[key], key ?? name);
  }

  /** Checks that this is an object, and warns of its other keys. */
  withKeys(...known: string[]): this {
    for (const [key, part] of this.entries() ?? []) {
      if (!known.some((name) => name.toLowerCase() === key.toLowerCase()))
        part.warn(`is unknown, and ignored; the keys here are ${known.join(', ')}`);
    }
    return this;
  }

  required(): this {
    if (this.value === undefined) this.refuse('is missing');
    return this;
  }

  #mustBe(kind: string): undefined {
    if (this.value !== undefined) this.refuse(`must be ${kind}`);
  }

  entries(): [string, Part][] | undefined {
    if (!isRecord(this.value)) return this.#mustBe('an object');
    return Object.entries(this.value).map(([key, value]) => [key, this.#child(value, key)]);
  }

  named<Read>(read: (part: Part) => Read): Record<string, Read> | undefined {
    const entries = this.entries();
    return entries && Object.fromEntries(entries.map(([key, part]) => [key, read(part)]));
  }

  list<Read>(read: (part: Part) => Read): Read[] | undefined {
    if (!Array.isArray(this.value)) return this.#mustBe('a list');
    return this.value.map((value, index) => read(this.#child(value, index)));
  }

  text(): string | undefined {
    const { value } = this;
    const isScalar = typeof value !== 'object' || value instanceof ExactNumber;
    return value !== undefined && isScalar ? String(value) : this.#mustBe('a string');
  }

  /** A list of strings, for which one alone may stand. */
  texts(): string[] | undefined {
    if (Array.isArray(this.value)) return this.list((item) => item.text() ?? '');
    const text = this.text();
    return text === undefined ? undefined : [text];
  }

  flag(): boolean | undefined {
    return typeof this.value === 'boolean' ? this.value : this.#mustBe('true or false');
  }

  integer(): number | undefined {
    const isWhole = !Array.isArray(this.value) && /^-?\d+(?:\.0+)?$/.test(String(this.value));
    return isWhole ? Number(String(this.value)) : this.#mustBe('a whole number');
  }
}
