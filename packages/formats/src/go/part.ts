import type { Located, Path, Position, Problem } from '@sidematch/rules';
import { meaningOf, quote } from '@sidematch/rules/internal';
import { isRecord } from '../records.js';

/** What a translator has to say about a file. */
export class Findings {
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];

  refuse(position: Position, message: string): undefined {
    this.problems.push({ ...position, message });
  }

  warn(position: Position, message: string): undefined {
    this.warnings.push({ ...position, message });
  }
}

/** The keys of a mapping in lower case, for a detector. */
export const lowerKeys = (value: unknown) =>
  Object.keys(isRecord(value) ? value : {}).map((key) => key.toLowerCase());

/** A place in a YAML or JSON document, read as Go decodes into a struct: `null` is absent, names have any case. */
export class Part {
  readonly #source: Located;
  readonly #findings: Findings;
  readonly #path: Path;
  readonly #written: unknown;

  constructor(
    source: Located,
    findings: Findings,
    path: Path = [],
    written = path.length ? undefined : source.value,
  ) {
    this.#source = source;
    this.#findings = findings;
    this.#path = path;
    this.#written = written;
  }

  /** An oddly spelled scalar, such as `1.10`, comes as an object that knows its value. */
  get #value(): unknown {
    return meaningOf(this.#written) ?? undefined;
  }

  get isAbsent(): boolean {
    return this.#value === undefined;
  }

  readonly position = (): Position => this.#source.locate(this.#path);

  refuse(complaint: string): undefined {
    return this.#findings.refuse(this.position(), `${this.#subject} ${complaint}`);
  }

  warn(complaint: string): undefined {
    return this.#findings.warn(this.position(), `${this.#subject} ${complaint}`);
  }

  get #subject(): string {
    const last = this.#path.at(-1);
    if (last === undefined) return 'the document';
    return typeof last === 'string' ? quote(last) : `item ${last + 1}`;
  }

  #child(step: string | number, written: unknown): Part {
    return new Part(this.#source, this.#findings, [...this.#path, step], written);
  }

  #wrong(expected: string): undefined {
    const value = this.#value;
    if (value === undefined) return undefined;
    const kind = Array.isArray(value) ? 'a list' : 'a mapping';
    return this.refuse(`must be ${expected}, not ${typeof value === 'object' ? kind : quote(String(value))}`);
  }

  /** Any scalar, as it is spelled. */
  text(): string | undefined {
    return this.isAbsent || typeof this.#value === 'object' ? this.#wrong('text') : String(this.#written);
  }

  number(): number | undefined {
    const value = this.#value;
    const number = typeof value === 'string' && /^-?\d+(?:\.\d+)?$/.test(value) ? Number(value) : value;
    return typeof number === 'number' && Number.isFinite(number) ? number : this.#wrong('a number');
  }

  /** With the words of YAML 1.1, which Go's library reads. */
  flag(): boolean | undefined {
    const word = String(this.#value);
    if (/^(?:true|yes|on)$/i.test(word)) return true;
    return /^(?:false|no|off)$/i.test(word) ? false : this.#wrong('true or false');
  }

  list(): Part[] {
    const value = this.#value;
    if (!Array.isArray(value)) return this.#wrong('a list') ?? [];
    return value.map((item, index) => this.#child(index, item));
  }

  /** A mapping whose keys the user chooses. */
  entries(): [string, Part][] {
    const value = this.#value;
    if (!isRecord(value)) return this.#wrong('a mapping') ?? [];
    return Object.entries(value).map(([key, item]) => [key, this.#child(key, item)]);
  }

  /** A mapping with fixed keys. Go passes over any other in silence; here it earns a warning. */
  fields<const Name extends string>(...names: Name[]): Record<Name, Part> {
    const fields = Object.fromEntries(names.map((name) => [name, this.#child(name, undefined)]));
    for (const [key, part] of this.entries()) {
      const name = names.find((each) => each.toLowerCase() === key.toLowerCase());
      if (name !== undefined) fields[name] = part;
      else if (!/^(?:\$schema$|x-)/.test(key)) part.warn(`is ignored; the keys here are ${names.join(', ')}`);
    }
    return fields as Record<Name, Part>;
  }
}
