/** How often a waiting pacer looks whether the run has ended. */
const LONGEST_NAP_MS = 100;

export interface Rounds {
  /** Whether a new round could still be started at this time. */
  hasMore(at: number): boolean;
  /** Resolves when the round ends. Its first request is due at `due`. */
  start(due: number): Promise<unknown>;
  isStopped(): boolean;
}

/**
 * Holds a fixed rate: request n is due at n / rate, whatever became of those before it. Each turn goes to the next
 * request of a round under way or, if none is waiting, starts a new round. Turns that nobody could take stay owed,
 * and the wait counts in the latency of the request that takes them.
 */
export class Pacer {
  readonly #gap: number;
  readonly #concurrency: number;
  readonly #rounds: Rounds;
  readonly #waiting: ((due: number) => void)[] = [];
  #start = 0;
  #turns = 0;
  #active = 0;
  #timer: NodeJS.Timeout | undefined;
  #finish: () => void = () => {};
  #fail: (error: unknown) => void = () => {};

  constructor(rate: number, concurrency: number, rounds: Rounds) {
    this.#gap = 1000 / rate;
    this.#concurrency = concurrency;
    this.#rounds = rounds;
  }

  /** `start` is when the first turn is due. */
  run(start: number): Promise<void> {
    this.#start = start;
    return new Promise<void>((resolve, reject) => {
      this.#finish = resolve;
      this.#fail = reject;
      this.#pump();
    }).finally(() => clearTimeout(this.#timer));
  }

  /** When a round's next request was due, which is never before it was ready. */
  nextTurn(): Promise<number> {
    const ready = performance.now();
    return new Promise((resolve) => {
      this.#waiting.push((due) => resolve(Math.max(due, ready)));
      this.#pump();
    });
  }

  get #due(): number {
    return this.#start + this.#turns * this.#gap;
  }

  #pump(): void {
    const now = performance.now();
    if (this.#rounds.isStopped()) for (const release of this.#waiting.splice(0)) release(now);
    for (let due = this.#due; due <= now; due = this.#due) {
      const release = this.#waiting.shift();
      if (!release && !(this.#active < this.#concurrency && this.#rounds.hasMore(due))) break;
      this.#turns++;
      if (release) release(due);
      else {
        this.#active++;
        this.#rounds.start(due).then(this.#onRoundEnd, this.#fail);
      }
    }
    if (this.#active === 0 && !this.#rounds.hasMore(Math.min(now, this.#due))) this.#finish();
    else if (this.#due > now)
      this.#timer ??= setTimeout(this.#onTimer, Math.min(LONGEST_NAP_MS, this.#due - now));
  }

  readonly #onTimer = (): void => {
    this.#timer = undefined;
    this.#pump();
  };

  readonly #onRoundEnd = (): void => {
    this.#active--;
    this.#pump();
  };
}
