import { type Engine, type LoadOptions, loadConfigMap, type Source } from '@sidematch/engine';
import type { ServeFlags } from '../flags/serve-flags.js';
import { watchConfigMaps } from '../kubernetes/watch-config-maps.js';
import type { Log } from '../log.js';
import type { Status } from './status.js';

/** Keeps the engine's ConfigMap rules current. Only a ConfigMap that changed is compiled again. */
export function followConfigMaps(
  namespace: string,
  flags: ServeFlags,
  {
    engine,
    status,
    log,
    limits,
  }: { engine: Engine; status: Status; log: Log; limits: LoadOptions['limits'] },
): void {
  let known = new Map<string, Source[]>();
  let hasLoaded = false;
  status.expect('ConfigMaps');
  watchConfigMaps({
    namespace,
    podLabels: Object.fromEntries(flags.podLabels ?? []),
    podLabelsFile: flags.podLabelsFile,
    log,
    async onChange(configMaps) {
      const loaded = new Map<string, Source[]>();
      for (const configMap of configMaps) {
        const version = `${configMap.metadata.name}@${configMap.metadata.resourceVersion}`;
        loaded.set(version, known.get(version) ?? (await loadConfigMap(configMap, { limits })));
      }
      known = loaded;
      engine.rules.replace('ConfigMaps', [...loaded.values()].flat());
      hasLoaded = true;
      status.synced('ConfigMaps');
    },
    onContact() {
      if (hasLoaded) status.synced('ConfigMaps');
    },
  });
}
