import type { V1Container } from '@kubernetes/client-node';
import { PORTS } from '../names.js';
import { addVariable, findVariable, type Injection } from './injection.js';

// curl reads only the lower-case http_proxy, and some clients only the upper-case one.
const PROXY_VARIABLES = ['HTTP_PROXY', 'http_proxy', 'HTTPS_PROXY', 'https_proxy'];
const DIRECT_HOSTS = [
  'localhost',
  '127.0.0.1',
  '::1',
  '$(KUBERNETES_SERVICE_HOST)',
  'kubernetes.default',
  'kubernetes.default.svc',
  'kubernetes.default.svc.cluster.local',
];

/** Intercepts without privileges: proxy variables for outbound calls, a reverse-proxy port for inbound ones. */
export function interceptByProxy({ spec, apps, sidecar, options, warnings }: Injection): void {
  for (const name of ['skip-inbound-ports', 'skip-outbound-ports'] as const) {
    if (options[name]) warnings.push(`sidematch.dev/${name} has no effect with proxy interception`);
  }

  // Most clients take a single address in NO_PROXY, but only some take a range.
  const skipped = options['skip-outbound-cidrs']?.map(({ text, family }) =>
    text.replace(family === 4 ? /\/32$/ : /\/128$/, ''),
  );
  for (const app of apps) setProxyVariables(app, [...DIRECT_HOSTS, ...(skipped ?? [])].join(','));

  const declared = spec.containers.flatMap(({ ports }) => ports ?? []);
  const appPort =
    options['app-port'] ?? declared.find((port) => (port.protocol ?? 'TCP') === 'TCP')?.containerPort;
  if (appPort === undefined) return;
  sidecar.ports?.push({ name: 'sm-inbound', containerPort: PORTS.inbound });
  sidecar.args.push(`--reverse-port=${PORTS.inbound}`, `--upstream=http://localhost:${appPort}`);
}

function setProxyVariables(app: V1Container, directHosts: string): void {
  for (const name of PROXY_VARIABLES) {
    if (findVariable(app, name)) {
      throw new Error(`container "${app.name}" already sets ${name}, which proxy interception has to set`);
    }
    addVariable(app, name, `http://127.0.0.1:${PORTS.proxy}`);
  }
  if (!findVariable(app, 'NODE_USE_ENV_PROXY')) addVariable(app, 'NODE_USE_ENV_PROXY', '1');

  const own = findVariable(app, 'NO_PROXY') ?? findVariable(app, 'no_proxy');
  const kept = own?.valueFrom ? `$(${own.name})` : own?.value;
  for (const name of ['NO_PROXY', 'no_proxy']) {
    const existing = findVariable(app, name);
    if (existing && !existing.valueFrom) existing.value = joinHosts(existing.value, directHosts);
    else addVariable(app, name, joinHosts(existing ? `$(${name})` : kept, directHosts));
  }
}

const joinHosts = (own: string | undefined, ours: string) => (own ? `${own},${ours}` : ours);
