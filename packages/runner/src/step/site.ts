import type { RuleFiles } from '@sidematch/engine';
import type { Path, Position, Problem } from '@sidematch/rules';
import { pathText } from '@sidematch/rules/internal';

export interface Origin {
  readonly problems: Problem[];
  /** What the file may read. */
  readonly files: RuleFiles;
  locate(path: Path, onKey?: boolean): Position;
}

/** A place in a file, where problems can be reported. */
export class Site {
  readonly origin: Origin;
  readonly path: Path;

  constructor(origin: Origin, path: Path = []) {
    this.origin = origin;
    this.path = path;
  }

  get position(): Position {
    return this.origin.locate(this.path);
  }

  at(...steps: Path): Site {
    return new Site(this.origin, [...this.path, ...steps]);
  }

  report(message: string): undefined {
    const subject = pathText(this.path);
    this.origin.problems.push({ ...this.position, message: subject ? `${subject}: ${message}` : message });
  }

  /** What `work` gives, or `undefined` with its error reported, so that one run finds every problem. */
  async attempt<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      return this.report((error as Error).message);
    }
  }
}

/** A value with the place where it is written. */
export interface Written<T> {
  readonly value: T;
  readonly site: Site;
}

/** Mappings of which each later one overrides those before it: defaults, a reusable part, a step's own. */
export type Layers<T> = readonly Written<T>[];

/** A key's value in each layer that has it. */
export function layersOf<T, Key extends keyof T & string>(layers: Layers<T>, key: Key) {
  return layers.flatMap(({ value, site }) =>
    value[key] === undefined ? [] : [{ value: value[key] as Exclude<T[Key], undefined>, site: site.at(key) }],
  );
}

export const lastOf = <T, Key extends keyof T & string>(layers: Layers<T>, key: Key) =>
  layersOf(layers, key).at(-1);

export const itemsOf = <T>(list: Written<readonly T[]> | undefined): Written<T>[] =>
  list?.value.map((value, index) => ({ value, site: list.site.at(index) })) ?? [];

/** The members of several mappings, the later winning. */
export function membersOf<T>(layers: Layers<Readonly<Record<string, T>>>, fold = (name: string) => name) {
  const members = new Map<string, [name: string, Written<T>]>();
  for (const { value, site } of layers) {
    for (const [name, member] of Object.entries(value))
      members.set(fold(name), [name, { value: member, site: site.at(name) }]);
  }
  return [...members.values()];
}
