import type { RequestView } from '@sidematch/extractors';
import type { Api, ApiCall } from '@sidematch/rules';
import type { Node } from '../spec/node.js';
import type { Operation } from '../spec/operations.js';
import { compileInspection, type Inspect, type Inspection } from './inspect.js';
import { createRouter, endpointsOf } from './router.js';
import { Schemas } from './schemas.js';

const NO_VIOLATIONS = new Map<string, string[]>();

function toCall(request: RequestView, params: ApiCall['params'], inspect: Inspect) {
  let last: { body: Uint8Array | undefined; inspection: Inspection } | undefined;
  // A request is first matched without its body, and again once that has arrived.
  const inspection = () => {
    const body = request.bodyBytes;
    if (!last || last.body !== body) last = { body, inspection: inspect(request, params) };
    return last.inspection;
  };
  return { params, input: () => inspection().input(), violations: () => inspection().violations };
}

/** The document as rules see it. */
export async function createApi(root: Node, operations: readonly Operation[]): Promise<Api> {
  const schemas = new Schemas(root);
  const inspections = new Map(operations.map((each) => [each, compileInspection(each, schemas)]));
  const endpoints = operations.map(endpointsOf);
  const fitsOf = await createRouter(endpoints.flat());

  function lookUp(request: RequestView): ApiCall | undefined {
    const fits = fitsOf(request);
    if (fits.length === 0) return undefined;
    const methods = [...new Set(fits.map(({ endpoint }) => endpoint.operation.method))];
    const fit = fits.find(({ endpoint }) => endpoint.operation.method === request.method.toUpperCase());
    const inspect = fit && inspections.get(fit.endpoint.operation);
    if (inspect)
      return { operation: fit.endpoint.operation.name, methods, ...toCall(request, fit.params(), inspect) };
    return {
      operation: undefined,
      methods,
      params: Object.create(null),
      input: () => undefined,
      violations: () => NO_VIOLATIONS,
    };
  }

  // Rule after rule asks about the same request. Only the latest is kept, or the journal would hold every parsed body.
  let last: { request: RequestView; call: ApiCall | undefined } | undefined;
  return {
    operations: new Map(
      operations.map(({ name }, index) => [name, endpoints[index]?.map(({ route }) => route) ?? []]),
    ),
    hosts: [...new Set(operations.flatMap(({ servers }) => servers.flatMap(({ host }) => host ?? [])))],
    lineOf(name) {
      const endpoint = endpoints.find(([first]) => first?.operation.name === name)?.[0];
      const path = endpoint?.route.replace(/\{(\d+)\}/g, (_, place) => `{${endpoint.names[place - 1]}}`);
      return endpoint && path ? { method: endpoint.operation.method, path } : undefined;
    },
    find(request) {
      if (last?.request !== request) last = { request, call: lookUp(request) };
      return last.call;
    },
  };
}
