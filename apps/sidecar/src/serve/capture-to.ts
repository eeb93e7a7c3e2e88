import { CaptureFile, type Engine } from '@sidematch/engine';
import type { ServeFlags } from '../flags/serve-flags.js';
import type { Log } from '../log.js';

/** Saves captures to `path` as they come. Returns how to save the last of them. */
export async function startCaptureFile(
  path: string,
  flags: ServeFlags,
  engine: Engine,
  log: Log,
): Promise<() => Promise<void>> {
  const named = (cause: Error): Error => new Error(`--capture-to: ${cause.message}`, { cause });
  const refuse = (cause: Error): Promise<never> => Promise.reject(named(cause));
  const file = await CaptureFile.open(path, engine.captures, {
    matchHeaders: flags.captureHeaders,
    onError: (error) => log.error(named(error).message),
  }).catch(refuse);
  return () => file.close().catch(refuse);
}
