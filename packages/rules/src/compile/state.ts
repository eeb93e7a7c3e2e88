import { Extractor, type RequestView, viewOf } from '@sidematch/extractors';

export type State = ReadonlyMap<string, string>;

// A predicate is given only the request, so the state travels beside its view.
const states = new WeakMap<RequestView, State>();

export function attachState(view: RequestView, state: State): void {
  states.set(view, state);
}

/** One entry of the `fixed` state, or else of the state that is attached to the request. */
export function stateEntry(name: string, fixed: State | undefined): Extractor {
  return new Extractor({
    part: 'state',
    name,
    read: (request) => {
      const value = (fixed ?? states.get(viewOf(request)))?.get(name);
      return value === undefined ? [] : [value];
    },
    toMatch: (value) => ({ state: { [name]: value } }),
  });
}
