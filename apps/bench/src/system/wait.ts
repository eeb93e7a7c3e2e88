import { setTimeout as sleep } from 'node:timers/promises';

/** Asks again every `everyMs`, and gives up with an error that names what was awaited. */
export async function waitFor(
  what: string,
  holds: () => boolean | Promise<boolean>,
  { seconds = 30, everyMs = 5 } = {},
): Promise<void> {
  const deadline = performance.now() + seconds * 1000;
  while (!(await holds())) {
    if (performance.now() > deadline) throw new Error(`waited ${seconds} s for ${what}`);
    await sleep(everyMs);
  }
}
