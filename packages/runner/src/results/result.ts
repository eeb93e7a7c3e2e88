import type { Mismatch } from '../step/mismatch.js';
import { Histogram, type HistogramData } from './histogram.js';
import { judge, type Verdict } from './thresholds.js';

export const RESULT_KIND = 'sidematch-result';
/** How many of a step's failures are described. The rest are only counted. */
export const MAX_SAMPLES = 5;

export type Phase = 'setup' | 'steps' | 'teardown';

export interface Sample {
  readonly round: number;
  /** The method and URL; empty if no request could be made. */
  readonly request: string;
  readonly message: string;
  readonly mismatches: readonly Mismatch[];
}

export interface Skipped {
  readonly name: string;
  readonly reason: string;
}

/** What became of one step, over all its rounds. */
export interface StepCounts {
  readonly schedule: string;
  readonly phase: Phase;
  readonly name: string;
  /** Where it is written, as `file:line`. */
  readonly source: string;
  /** A redirect that is followed is one more; a step whose template fails sends none. */
  readonly requests: number;
  readonly passed: number;
  readonly failed: number;
  /** Failures by cause. */
  readonly errors: Readonly<Record<string, number>>;
  readonly samples: readonly Sample[];
  readonly histogram: HistogramData;
}

/** What was counted; the rest of a result follows from it. */
export interface Counts {
  readonly mode: 'test' | 'load';
  readonly name: string;
  readonly shards: { readonly count: number; readonly indexes: readonly number[] };
  readonly stopped?: 'interrupted' | 'aborted' | undefined;
  /** When the first round began; `seconds` ends with the last. */
  readonly startedAt: string;
  readonly seconds: number;
  readonly steps: readonly StepCounts[];
  readonly skipped: readonly Skipped[];
  readonly notes: readonly string[];
}

/** In milliseconds. */
export type Latency = Readonly<
  Record<'min' | 'mean' | 'p50' | 'p90' | 'p95' | 'p99' | 'p99.9' | 'max', number>
>;

/** Totals leave out set-up and tear-down. */
export interface Result extends Counts {
  readonly kind: typeof RESULT_KIND;
  readonly version: 1;
  readonly passed: boolean;
  readonly requests: number;
  readonly failed: number;
  /** Requests a second. */
  readonly rate: number;
  readonly errors: Readonly<Record<string, number>>;
  readonly latency: Latency;
  readonly thresholds: readonly Verdict[];
  readonly steps: readonly (StepCounts & { readonly latency: Latency })[];
}

export const sumOf = <T>(items: readonly T[], amount: (item: T) => number) =>
  items.reduce((sum, item) => sum + amount(item), 0);

/** The commonest cause first. */
export function errorsOf(steps: readonly StepCounts[]): Record<string, number> {
  const all = new Map<string, number>();
  for (const [cause, count] of steps.flatMap(({ errors }) => Object.entries(errors)))
    all.set(cause, (all.get(cause) ?? 0) + count);
  return Object.fromEntries([...all].sort(([, one], [, other]) => other - one));
}

export const histogramOf = (steps: readonly StepCounts[]) =>
  Histogram.of(steps.map(({ histogram }) => histogram));

export const measuredSteps = <Step extends StepCounts>(steps: readonly Step[]) =>
  steps.filter(({ phase }) => phase === 'steps');

function latencyOf(histogram: Histogram): Latency {
  const at = (percent: number) => histogram.percentile(percent);
  return {
    min: at(0),
    mean: histogram.mean,
    p50: at(50),
    p90: at(90),
    p95: at(95),
    p99: at(99),
    'p99.9': at(99.9),
    max: at(100),
  };
}

export function toResult({ steps, ...counts }: Counts, thresholds: readonly string[]): Result {
  const measured = measuredSteps(steps);
  const latency = histogramOf(measured);
  const requests = sumOf(measured, (step) => step.requests);
  const failed = sumOf(measured, (step) => step.failed);
  const rate = counts.seconds && Math.round((requests / counts.seconds) * 100) / 100;
  const passed = sumOf(measured, (step) => step.passed);
  const verdicts = counts.mode === 'load' ? judge(thresholds, { latency, passed, failed, rate }) : [];
  const mustPass = counts.mode === 'load' ? steps.filter(({ phase }) => phase !== 'steps') : steps;
  return {
    kind: RESULT_KIND,
    version: 1,
    passed:
      !counts.stopped &&
      verdicts.every((verdict) => verdict.passed) &&
      mustPass.every((step) => step.failed === 0),
    requests,
    failed,
    rate,
    errors: errorsOf(measured),
    latency: latencyOf(latency),
    thresholds: verdicts,
    ...counts,
    steps: steps.map((step) => ({ ...step, latency: latencyOf(histogramOf([step])) })),
  };
}
