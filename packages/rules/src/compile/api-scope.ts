import { Extractor, type RequestView, viewOf } from '@sidematch/extractors';
import { where } from '@sidematch/predicates';
import { exists } from '@sidematch/values';
import type { Api, ApiCall } from '../api.js';

// Like the state, the APIs in force travel beside the view.
const inForce = new WeakMap<RequestView, readonly Api[]>();

export function attachApis(view: RequestView, apis: readonly Api[] = []): void {
  inForce.set(view, apis);
}

type Part = 'operation' | 'valid' | 'input';

const READERS: Record<Part, (call: ApiCall) => string | undefined> = {
  operation: ({ operation }) => operation,
  valid: (call) => String(call.operation !== undefined && call.violations().size === 0),
  input: (call) => call.input(),
};

const LABELS: Record<Part, string> = {
  operation: 'operation',
  valid: 'validity under the OpenAPI document',
  input: 'input',
};

/** The OpenAPI documents that a match speaks of: those that are `given`, or else those in force. */
export class ApiScope {
  readonly #given: (() => readonly Api[]) | undefined;

  constructor(given: (() => readonly Api[]) | undefined) {
    this.#given = given;
  }

  /** An API that has the request's operation wins over one that has only its path. */
  call(view: RequestView): ApiCall | undefined {
    let nearest: ApiCall | undefined;
    for (const api of this.#given?.() ?? inForce.get(view) ?? []) {
      const call = api.find(view);
      if (call?.operation !== undefined) return call;
      nearest ??= call;
    }
    return nearest;
  }

  extractor(part: Part): Extractor {
    const about = { part, label: LABELS[part], readsBody: part !== 'operation' };
    return this.#extractor(about, READERS[part], (value) => ({ [part]: value }));
  }

  param(name: string): Extractor {
    const about = { part: 'param', name, label: `path parameter ${name}` };
    return this.#extractor(
      about,
      ({ params }) => params[name],
      (value) => ({ params: { [name]: value } }),
    );
  }

  /** Whether the request is for a path of the API, which its head alone tells. */
  knowsPath() {
    const path = this.#extractor({ part: 'operation' }, () => '');
    return where(path, exists(true));
  }

  #extractor(
    about: { part: string },
    read: (call: ApiCall) => string | undefined,
    toMatch?: (value: unknown) => Record<string, unknown>,
  ): Extractor {
    return new Extractor({
      ...about,
      toMatch,
      read: (request) => {
        const call = this.call(viewOf(request));
        const value = call && read(call);
        return value === undefined ? [] : [value];
      },
    });
  }
}
