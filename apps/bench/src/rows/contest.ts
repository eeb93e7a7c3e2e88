import { messageOf, progress } from '../command-line.js';
import type { Finding, Standing, Target } from '../report/outcome.js';
import { figure } from '../report/tables.js';
import { inTurn, median, medianRatio, sum } from '../statistics.js';
import { calmRounds, watchingHost } from '../system/calm.js';
import type { Cores } from '../system/cores.js';
import { cpuSeconds, idleSeconds } from '../system/proc.js';
import type { Settings } from './row.js';

/** One program's part in one round. Shares are of one core, from 0 to 1. */
export interface Lap {
  readonly rate: number;
  readonly microseconds: number;
  readonly errors: number;
  readonly ownShare: number;
  readonly measuredCoreIdle: number;
  readonly otherCoreIdle: number;
}

export interface Entrant {
  readonly name: string;
  lap(): Promise<Lap>;
}

/** Reads the clocks of a process and of both cores around some traffic. */
export async function timeLap(
  pid: number,
  cores: Cores,
  traffic: () => Promise<{ requests: number; rate: number; errors: number }>,
): Promise<Lap> {
  const read = () => [
    performance.now() / 1000,
    cpuSeconds(pid),
    idleSeconds(cores.measured),
    idleSeconds(cores.other),
  ];
  const before = read();
  const { requests, rate, errors } = await traffic();
  const [wall = 0, cpu = 0, measuredIdle = 0, otherIdle = 0] = read().map(
    (now, index) => now - (before[index] ?? 0),
  );
  if (!(requests > 0)) throw new Error('no request was answered in a round');
  return {
    rate,
    errors,
    microseconds: (cpu * 1e6) / requests,
    ownShare: cpu / wall,
    measuredCoreIdle: measuredIdle / wall,
    otherCoreIdle: otherIdle / wall,
  };
}

/** What, other than the program itself, set its rate. */
export function limitsOf(laps: readonly Lap[]): string[] {
  const limited = laps.filter(
    (lap) => lap.otherCoreIdle < 0.05 && lap.measuredCoreIdle > lap.otherCoreIdle,
  ).length;
  const taken = median(laps.map((lap) => 1 - lap.ownShare - lap.measuredCoreIdle));
  return [
    ...(limited > 0 ? [`the other core was the limit in ${limited} of ${laps.length} rounds`] : []),
    ...(taken > 0.1 ? [`other work took ${Math.round(taken * 100)}% of its core`] : []),
  ];
}

export const absent = (name: string, why: string): Standing => ({
  name,
  rates: [],
  microseconds: [],
  errors: 0,
  remarks: [why],
});

/** Alternating rounds. The first entrant is ours, and its failure is the contest's; another just drops out. */
export async function holdContest(
  entrants: readonly [Entrant, ...Entrant[]],
  { rounds, patience, cores }: Pick<Settings, 'rounds' | 'patience' | 'cores'>,
): Promise<[Standing, ...Standing[]]> {
  const failures = new Map<Entrant, string>();
  async function runRound(round: number): Promise<Map<Entrant, Lap>> {
    const laps = new Map<Entrant, Lap>();
    for (const entrant of inTurn(entrants, round).filter((each) => !failures.has(each))) {
      try {
        laps.set(entrant, await entrant.lap());
      } catch (error) {
        if (entrant === entrants[0]) throw error;
        failures.set(entrant, `failed: ${messageOf(error)}`);
      }
    }
    const rates = entrants.map((entrant) => `${entrant.name} ${figure(laps.get(entrant)?.rate ?? 0)}`);
    progress(`  round ${round + 1}: ${rates.join(', ')}`);
    return laps;
  }

  const { kept, all, remark } = await calmRounds(rounds, patience, (round) =>
    watchingHost(cores, () => runRound(round)),
  );
  return entrants.map((entrant, index) => {
    const failure = failures.get(entrant);
    if (failure) return absent(entrant.name, failure);
    const laps = kept.flatMap((round) => round.get(entrant) ?? []);
    return {
      name: entrant.name,
      rates: laps.map(({ rate }) => rate),
      microseconds: laps.map(({ microseconds }) => microseconds),
      errors: sum(all.map((round) => round.get(entrant)?.errors ?? 0)),
      remarks: [...limitsOf(laps), ...(remark && index === 0 ? [remark] : [])],
    };
  }) as [Standing, ...Standing[]];
}

/** Our rate over that of the fastest rival, saying which had no figure. */
export function compare(work: string, target: Target, ours: Standing, rivals: readonly Standing[]): Finding {
  const [fastest] = rivals
    .filter(({ rates }) => rates.length > 0)
    .map((rival) => ({ rival, ratio: medianRatio(ours.rates, rival.rates) }))
    .sort((a, b) => a.ratio - b.ratio);
  const missing = rivals.filter(({ rates }) => rates.length === 0).map(({ name }) => name);
  const details = [
    fastest && rivals.length > 1 && fastest.rival.name,
    fastest && `${figure(medianRatio(fastest.rival.microseconds, ours.microseconds))}× by CPU time`,
    missing.length > 0 && `no figure for ${missing.join(', ')}`,
  ];
  return {
    work,
    target,
    value: fastest?.ratio,
    detail: details.filter(Boolean).join('; '),
    hasErrors: ours.errors > 0,
  };
}
