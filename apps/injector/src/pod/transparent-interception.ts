import { PORTS, SIDECAR_USER } from '../names.js';
import { formatPortRange } from '../syntax/network-lists.js';
import { type Injection, ownContainer } from './injection.js';
import { moveProbes } from './probes.js';

/** Adds the init container whose kernel rules send the pod's TCP traffic to the sidecar. */
export function interceptTransparently(injection: Injection): void {
  const { spec, apps, sidecar, options, settings } = injection;
  for (const { name, securityContext } of apps) {
    if ((securityContext?.runAsUser ?? spec.securityContext?.runAsUser) !== SIDECAR_USER) continue;
    throw new Error(
      `container "${name}" runs as user ${SIDECAR_USER}, the sidecar's own, whose traffic is never intercepted: choose another runAsUser`,
    );
  }
  if (options['app-port']) {
    injection.warnings.push('sidematch.dev/app-port has no effect with transparent interception');
  }

  const lists = {
    'skip-inbound-ports': options['skip-inbound-ports']?.map((range) => formatPortRange(range)),
    'skip-outbound-ports': options['skip-outbound-ports']?.map((range) => formatPortRange(range)),
    'skip-outbound-cidrs': options['skip-outbound-cidrs']?.map(({ text }) => text),
    'probe-ports': [...moveProbes(apps)].map(([port, alias]) => `${alias}:${port}`),
  };
  const flags = Object.entries(lists).flatMap(([flag, items]) => (items?.length ? `--${flag}=${items}` : []));

  const container = ownContainer('sidematch-redirect', settings);
  injection.setup.push({
    ...container,
    args: ['redirect', ...flags],
    // iptables needs a lock file, and the root file system is read-only.
    env: [{ name: 'XTABLES_LOCKFILE', value: '/dev/shm/xtables.lock' }],
    securityContext: {
      ...container.securityContext,
      runAsUser: 0,
      runAsGroup: 0,
      runAsNonRoot: false,
      capabilities: { drop: ['ALL'], add: ['NET_ADMIN', 'NET_RAW'] },
    },
  });
  sidecar.args.push('--transparent', `--outbound-port=${PORTS.outbound}`, `--inbound-port=${PORTS.inbound}`);
}
