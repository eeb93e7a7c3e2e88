import type { V1Namespace, V1Pod } from '@kubernetes/client-node';
import type { JsonClient } from '../certificates/ca-secret.js';
import type { InjectorConfig } from '../config.js';
import { injectPod } from '../pod/inject-pod.js';
import type { Reviewer } from './admission.js';

export type PodConfig = Pick<InjectorConfig, 'namespaces' | 'generateCa' | 'sidecar'>;

/** Adds the sidecar. A pod that could only hang, or be refused later for a puzzling reason, is refused here. */
export function podReviewer(config: PodConfig, client: JsonClient): Reviewer<V1Pod> {
  return async ({ namespace, object }) => {
    const injected = injectPod(object, config.sidecar);
    if (!injected) return {};
    const { pod, options, warnings } = injected;

    if (!config.namespaces.includes(namespace)) {
      const unlisted = `the chart's "namespaces" value does not list "${namespace}"`;
      if (!options['rules-volume']) {
        throw new Error(
          `${unlisted}, so the sidecar could not read its rules: add it, or name a ConfigMap in the annotation sidematch.dev/rules-volume`,
        );
      }
      if (options['intercept-tls']?.length && config.generateCa) {
        throw new Error(`${unlisted}, so it has no CA for sidematch.dev/intercept-tls: add it`);
      }
    }

    const level = options.interception === 'proxy' ? undefined : await podSecurityLevel(client, namespace);
    if (level === 'baseline' || level === 'restricted') {
      throw new Error(
        `namespace "${namespace}" enforces Pod Security "${level}", which forbids the NET_ADMIN that transparent interception needs: add the annotation sidematch.dev/interception: proxy`,
      );
    }

    const patch = [
      { op: 'add', path: '/metadata/labels', value: pod.metadata?.labels },
      { op: 'replace', path: '/spec', value: pod.spec },
    ];
    return { patch, warnings };
  };
}

async function podSecurityLevel(client: JsonClient, namespace: string): Promise<string | undefined> {
  const path = `/api/v1/namespaces/${encodeURIComponent(namespace)}`;
  // Only the wording of a refusal depends on this, so a failure must not hold up the pod.
  const found = await client
    .json<V1Namespace>(path, { signal: AbortSignal.timeout(2000) })
    .catch(() => undefined);
  return found?.metadata?.labels?.['pod-security.kubernetes.io/enforce'];
}
