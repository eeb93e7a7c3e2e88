import { Dispatcher, getGlobalDispatcher, setGlobalDispatcher } from 'undici';
import { type RouteFinder, targetOf } from './route.js';

/** Chooses for each request, and so for each step of a redirect, between sidematch and the usual way. */
class Switch extends Dispatcher {
  readonly #routeTo: RouteFinder;
  readonly #usual: Dispatcher;

  constructor(routeTo: RouteFinder, usual: Dispatcher) {
    super();
    this.#routeTo = routeTo;
    this.#usual = usual;
  }

  override dispatch(options: Dispatcher.DispatchOptions, handler: Dispatcher.DispatchHandler): boolean {
    const { host, port } = targetOf(new URL(options.origin ?? ''));
    return (this.#routeTo(host, port)?.dispatcher ?? this.#usual).dispatch(options, handler);
  }
}

/**
 * The global dispatcher catches undici, and a `fetch` that was stored earlier. The wrapper catches a call
 * that brings its own dispatcher, and runners whose `globalThis` is not the one that `fetch` sees.
 */
export function patchFetch(routeTo: RouteFinder): () => void {
  const [originalFetch, originalDispatcher] = [globalThis.fetch, getGlobalDispatcher()];
  const dispatcher = new Switch(routeTo, originalDispatcher);
  const patched: typeof fetch = (input, init) => {
    const settings: Record<string, unknown> = {};
    // `init` may be a Request, whose members are inherited.
    for (const name in init) settings[name] = init[name as keyof RequestInit];
    settings.dispatcher = new Switch(routeTo, (settings.dispatcher as Dispatcher) ?? getGlobalDispatcher());
    return originalFetch(input, settings);
  };
  setGlobalDispatcher(dispatcher);
  globalThis.fetch = patched;
  return () => {
    if (getGlobalDispatcher() === dispatcher) setGlobalDispatcher(originalDispatcher);
    if (globalThis.fetch === patched) globalThis.fetch = originalFetch;
  };
}
