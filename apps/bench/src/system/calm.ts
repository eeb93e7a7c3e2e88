import { setTimeout as sleep } from 'node:timers/promises';
import type { Cores } from './cores.js';
import { idleSeconds, stolenSeconds } from './proc.js';

/** The share of either core that a virtual machine's host may take from a measurement. */
const CALM = 0.03;

const LONGEST_SETTLING_MS = 10_000;

/** A JVM goes on compiling and logging after its turn, which must not be charged to the next program. */
export async function whenIdle(core: number): Promise<void> {
  const deadline = performance.now() + LONGEST_SETTLING_MS;
  for (let idle = 0; idle < 0.08 && performance.now() < deadline; ) {
    const before = idleSeconds(core);
    await sleep(100);
    idle = idleSeconds(core) - before;
  }
}

export interface Attempt<Result> {
  readonly result: Result;
  /** The larger of the two cores' shares. */
  readonly stolen: number;
}

export async function watchingHost<Result>(
  cores: Cores,
  work: () => Promise<Result>,
): Promise<Attempt<Result>> {
  const read = () => [stolenSeconds(cores.measured), stolenSeconds(cores.other)];
  const [before, startedAt] = [read(), performance.now()];
  const result = await work();
  const taken = read().map((now, index) => now - (before[index] ?? 0));
  return { result, stolen: (Math.max(...taken) * 1000) / (performance.now() - startedAt) };
}

/**
 * Runs `count` rounds, then more in place of those that the host disturbed, for at most `patience` seconds.
 * Rounds are chosen by the host's share alone, never by their result. `all` has the others too.
 */
export async function calmRounds<Result>(
  count: number,
  patience: number,
  round: (index: number) => Promise<Attempt<Result>>,
): Promise<{ kept: Result[]; all: Result[]; remark: string | undefined }> {
  const attempts: Attempt<Result>[] = [];
  while (attempts.length < count) attempts.push(await round(attempts.length));
  const calmest = () => [...attempts].sort((a, b) => a.stolen - b.stolen).slice(0, count);
  const worst = () => calmest().at(-1)?.stolen ?? 0;
  const deadline = performance.now() + patience * 1000;
  while (worst() > CALM && performance.now() < deadline) attempts.push(await round(attempts.length));
  return {
    kept: calmest().map(({ result }) => result),
    all: attempts.map(({ result }) => result),
    remark: worst() > CALM ? `the host took up to ${Math.round(worst() * 100)}% of a core` : undefined,
  };
}
