import type { V1Container, V1PodSpec, V1PodTemplateSpec } from '@kubernetes/client-node';
import { LABELS, PORTS } from '../names.js';
import { type Injection, ownContainer } from './injection.js';
import { type PodOptions, readPodOptions } from './pod-options.js';
import { interceptByProxy } from './proxy-interception.js';
import { addRuleSource } from './rule-source.js';
import { DEFAULT_MOCK_ONLY_ADDRESS, type SidecarSettings } from './settings.js';
import { interceptTls } from './tls-interception.js';
import { interceptTransparently } from './transparent-interception.js';

export type { SidecarSettings };

const SIDECAR = 'sidematch';

export interface InjectedPod {
  pod: V1PodTemplateSpec;
  options: PodOptions;
  warnings: string[];
}

/**
 * Returns a copy of a pod or pod template with the sidecar added, or nothing if it has one or opts out.
 * Throws the reason when the pod cannot work with a sidecar.
 */
export function injectPod(original: V1PodTemplateSpec, settings: SidecarSettings): InjectedPod | undefined {
  if (String(original.metadata?.labels?.[LABELS.inject]) === 'false') return undefined;
  // Through JSON, so that containers which share one YAML anchor become separate objects.
  const { metadata = {}, spec, ...rest }: V1PodTemplateSpec = JSON.parse(JSON.stringify(original));
  if (!Array.isArray(spec?.containers)) throw new Error('the pod has no list of containers');
  checkLists(spec, 'spec', ['containers', 'initContainers', 'volumes', 'hostAliases', 'imagePullSecrets']);
  if (spec.initContainers?.some(({ name }) => name === SIDECAR)) return undefined;

  const options = readPodOptions(metadata?.annotations ?? {});
  const apps = [...(spec.initContainers ?? []), ...spec.containers];
  for (const app of apps) checkLists(app, `container "${app.name}"`, ['ports', 'env', 'volumeMounts']);
  refuseUnsupported(spec, apps);

  const sidecar = sidecarContainer(settings);
  const injection: Injection = { spec, apps, sidecar, setup: [], options, settings, warnings: [] };
  addRuleSource(injection);
  addHostAliases(injection);
  addPullSecrets(injection);
  interceptTls(injection);
  if (options.interception === 'proxy') interceptByProxy(injection);
  else interceptTransparently(injection);

  // Ours go first: the pod's own init containers then have a working network, and meet the rules too.
  spec.initContainers = [...injection.setup, sidecar, ...(spec.initContainers ?? [])];
  const labels = { ...metadata?.labels, [LABELS.injected]: 'true' };
  return { pod: { ...rest, metadata: { ...metadata, labels }, spec }, options, warnings: injection.warnings };
}

/** A manifest given to `sidematch inject` has not been through the API server's checks. */
function checkLists<Parent>(parent: Parent, place: string, keys: (keyof Parent & string)[]): void {
  for (const key of keys) {
    const list = parent[key] ?? [];
    if (Array.isArray(list) && list.every((item) => typeof item === 'object' && item !== null)) continue;
    throw new Error(`${place}: ${key} must be a list of objects`);
  }
}

function refuseUnsupported(spec: V1PodSpec, apps: V1Container[]): void {
  if (spec.hostNetwork) {
    throw new Error("the pod uses hostNetwork, so the sidecar would take over the whole node's traffic");
  }
  if (spec.os?.name === 'windows') throw new Error('the sidecar runs on Linux only');
  const reserved: number[] = Object.values(PORTS);
  for (const { name, ports } of apps) {
    if (name === SIDECAR) throw new Error(`the container name "${SIDECAR}" is needed for the sidecar`);
    const taken = ports?.find(({ containerPort }) => reserved.includes(containerPort));
    if (taken)
      throw new Error(`container "${name}" uses port ${taken.containerPort}, which the sidecar needs`);
  }
}

function sidecarContainer(settings: SidecarSettings): Injection['sidecar'] {
  const check = (path: string) => ({ httpGet: { path, port: PORTS.metrics }, timeoutSeconds: 5 });
  return {
    ...ownContainer(SIDECAR, settings),
    // A native sidecar: it starts before the app, stops after it, and does not keep a Job running.
    restartPolicy: 'Always',
    // Spelt out, because a Service named "sidematch" puts SIDEMATCH_PORT=tcp://... into every container.
    args: [
      'serve',
      `--port=${PORTS.proxy}`,
      `--admin-port=${PORTS.admin}`,
      `--metrics-port=${PORTS.metrics}`,
    ],
    env: structuredClone(settings.env ?? []),
    ports: [{ name: 'sm-metrics', containerPort: PORTS.metrics }],
    // The app waits for the rules however long it takes: without them it would call its real dependencies.
    startupProbe: { ...check('/readyz'), periodSeconds: 1, failureThreshold: 300 },
    livenessProbe: { ...check('/healthz'), periodSeconds: 10, failureThreshold: 6 },
  };
}

function addHostAliases({ spec, sidecar, options: { hosts }, settings }: Injection): void {
  if (!hosts?.length) return;
  const ip = settings.mockOnlyAddress ?? DEFAULT_MOCK_ONLY_ADDRESS;
  spec.hostAliases = [...(spec.hostAliases ?? []), { ip, hostnames: hosts }];
  sidecar.args.push(`--mock-only-address=${ip}`);
}

function addPullSecrets({ spec, settings }: Injection): void {
  for (const secret of settings.imagePullSecrets ?? []) {
    if (spec.imagePullSecrets?.some(({ name }) => name === secret.name)) continue;
    spec.imagePullSecrets = [...(spec.imagePullSecrets ?? []), secret];
  }
}
