import type { HostFilter } from './host-filter.js';
import { patchFetch } from './patch-fetch.js';
import { patchHttp } from './patch-http.js';
import { Route } from './route.js';

const routes: Route[] = [];
let restorers: (() => void)[] = [];

/** Sends this process's HTTP clients to a proxy. Of several, the newest is used. Returns how to stop. */
export function intercept(proxyPort: number, takes: HostFilter): () => void {
  const route = new Route(proxyPort, takes);
  if (routes.push(route) === 1) {
    const routeTo = (host: string, port: number): Route | undefined => {
      const newest = routes.at(-1);
      return newest?.takes(host, port) ? newest : undefined;
    };
    restorers = [patchFetch(routeTo), patchHttp(routeTo)];
  }
  return () => {
    routes.splice(routes.indexOf(route), 1);
    if (routes.length === 0) for (const restore of restorers) restore();
    route.close();
  };
}
