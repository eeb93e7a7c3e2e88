import { quote } from '@sidematch/rules/internal';
import type { RequestSpec } from '../step/request.js';
import { itemsOf, type Layers, layersOf, membersOf, type Written } from '../step/site.js';
import { lookUp } from './names.js';
import type { ScenarioSpec, StepSpec } from './schema.js';
import { stepsIn } from './variables.js';

const REQUEST_LINE = /^(?:([A-Za-z-]+) +)?((?:\/|\{\{).*)$/s;

type Item = Written<string | StepSpec>;

const isWrittenOut = (item: Item): item is Written<StepSpec> => typeof item.value !== 'string';

function fromLine({ value, site }: Written<string>): Written<RequestSpec> | undefined {
  const [, method, path] = REQUEST_LINE.exec(value) ?? [];
  return path === undefined ? undefined : { value: { method, path }, site };
}

/** The requests and steps that can be referred to by name. */
export class Library {
  readonly #requests = new Map<string, Written<RequestSpec> | undefined>();
  readonly #steps = new Map<string, Written<StepSpec>>();
  /** What `*` can stand for: the file's own steps, but for those that serve set-up, tear-down or an action. */
  readonly #pool: readonly Written<StepSpec>[];

  constructor(files: Layers<ScenarioSpec>) {
    for (const [name, { value, site }] of membersOf(layersOf(files, 'requests'))) {
      const request = typeof value === 'string' ? fromLine({ value, site }) : { value, site };
      this.#requests.set(name, request ?? site.report('must be a mapping, or of the form "GET /path"'));
    }
    for (const list of layersOf(files, 'steps')) {
      const names = new Set<string>();
      for (const step of itemsOf(list).filter(isWrittenOut)) {
        const { name } = step.value;
        if (name === undefined) continue;
        if (names.has(name)) step.site.at('name').report(`another step is named ${quote(name)}`);
        names.add(name);
        this.#steps.set(name, step);
      }
    }
    const helpers = new Set<unknown>(
      files.flatMap(({ value: file }) => [
        ...[file, ...(file.schedules ?? [])].flatMap(({ setup = [], teardown = [] }) => [
          ...setup,
          ...teardown,
        ]),
        ...stepsIn(file).flatMap(({ onSuccess, onFailure }) => [
          ...(onSuccess?.run ?? []),
          ...(onFailure?.run ?? []),
        ]),
      ]),
    );
    const own = itemsOf(layersOf(files.slice(-1), 'steps')[0]);
    this.#pool = own.flatMap((item) => this.#resolve(item)).filter(({ value }) => !helpers.has(value.name));
  }

  steps(items: readonly Item[]): Written<StepSpec>[] {
    const stars = items.filter(({ value }) => value === '*');
    stars[1]?.site.report('"*" may stand only once in a list');
    const named = new Set<unknown>(items.map(({ value }) => value));
    return items.flatMap((item) =>
      item.value === '*' ? this.#pool.filter(({ value }) => !named.has(value.name)) : this.#resolve(item),
    );
  }

  /** The layers of a step's request, with each name replaced by what it stands for. */
  request(given: Layers<NonNullable<StepSpec['request']>>): Layers<RequestSpec> | undefined {
    const layers = given.flatMap(({ value, site }) => {
      if (typeof value === 'string') return [fromLine({ value, site }) ?? this.#named({ value, site })];
      const base = value.use === undefined ? [] : [this.#named({ value: value.use, site: site.at('use') })];
      return [...base, { value, site }];
    });
    return layers.every((layer) => layer !== undefined) ? layers : undefined;
  }

  #named(name: Written<string>): Written<RequestSpec> | undefined {
    if (this.#requests.has(name.value) || !name.value.includes('://'))
      return lookUp(this.#requests, name, 'request');
    return name.site.report(
      'takes a path such as "GET /books", not a URL; "hosts" or --target says where it is',
    );
  }

  #resolve(item: Item): Written<StepSpec>[] {
    if (isWrittenOut(item)) return [item];
    const name = item as Written<string>;
    const step =
      this.#steps.has(name.value) || !fromLine(name)
        ? lookUp(this.#steps, name, 'step')
        : name.site.report(`text in a list is the name of a step; write request: ${quote(name.value)}`);
    return step ? [step] : [];
  }
}
