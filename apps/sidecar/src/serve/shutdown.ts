import type { Log } from '../log.js';

/** The first SIGTERM or SIGINT runs `windDown` and exits; a second one exits at once. */
export function onShutdown(log: Log, windDown: () => Promise<void>): void {
  let isStopping = false;
  const stop = (signal: string): void => {
    if (isStopping) process.exit(1);
    isStopping = true;
    log.info({ signal }, `${signal}: finishing the requests in flight`);
    const exit = (code: number) => process.stdout.write('', () => process.exit(code));
    windDown().then(
      () => exit(0),
      (error: Error) => {
        log.error(error.message);
        exit(1);
      },
    );
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);
}

/** A fault on one connection must not take a pod's whole network down with it. */
export function reportFault(log: Log, error: unknown): void {
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  log.error(log.isLevelEnabled('debug') ? { stack } : {}, `internal error: ${message}`);
}
