import { Histogram } from '../results/histogram.js';
import type { Phase, Sample, StepCounts } from '../results/result.js';
import type { Step } from '../step/step.js';

/** A step's counts while the run goes on. */
export class Tally {
  requests = 0;
  passed = 0;
  failed = 0;
  readonly latency = new Histogram();
  readonly samples: Sample[] = [];
  readonly #errors = new Map<string, number>();

  fail(cause: string): void {
    this.failed++;
    this.#errors.set(cause, (this.#errors.get(cause) ?? 0) + 1);
  }

  countsOf({ name, position }: Step, schedule: string, phase: Phase): StepCounts {
    const { requests, passed, failed, samples } = this;
    const source = [position.file, position.line].filter(Boolean).join(':');
    const errors = Object.fromEntries(this.#errors);
    return {
      schedule,
      phase,
      name,
      source,
      requests,
      passed,
      failed,
      errors,
      samples,
      histogram: this.latency.toJSON(),
    };
  }
}
