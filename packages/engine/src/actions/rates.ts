import type { Action, RuleDocument } from '@sidematch/rules';
import type { DrawFault } from '../faults/fault.js';
import type { Step } from './step.js';

const asksForStats = ({ respond, sequence, weighted }: Action): boolean =>
  (typeof respond === 'object' && respond.stats === true) || (sequence ?? weighted ?? []).some(asksForStats);

/** Counts the requests of one document's rules, second by second, for `respond.stats`. */
export class Rates {
  readonly #labels: string[] = [];
  #second = 0;
  #current: number[] = [];
  #previous: number[] = [];

  /** Counting takes a rule off the fastest path, so only a document that asks for it pays. */
  static of({ rules, unmatched }: RuleDocument): Rates | undefined {
    return asksForStats({ respond: unmatched ?? 404, sequence: rules }) ? new Rates() : undefined;
  }

  /** The same step, counted under `label` as its request arrives. */
  counted(step: Step, label: string): Step {
    const index = this.#labels.push(label) - 1;
    const count: DrawFault = () => {
      this.#advance();
      this.#current[index] = (this.#current[index] ?? 0) + 1;
      return undefined;
    };
    return { ...step, faults: [count, ...step.faults] };
  }

  /** The last whole second, as JSON. */
  report(): Buffer {
    this.#advance();
    const endpoints = this.#labels.map((endpoint, index) => ({
      endpoint,
      count: this.#previous[index] ?? 0,
    }));
    const total = endpoints.reduce((sum, { count }) => sum + count, 0);
    return Buffer.from(JSON.stringify({ total, endpoints }));
  }

  #advance(): void {
    const second = Math.floor(Date.now() / 1000);
    if (second === this.#second) return;
    this.#previous = second === this.#second + 1 ? this.#current : [];
    this.#current = [];
    this.#second = second;
  }
}
