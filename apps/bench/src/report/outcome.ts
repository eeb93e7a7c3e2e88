export interface Target {
  readonly bound: 'at least' | 'at most' | 'under';
  readonly value: number;
  readonly unit: string;
}

/** One figure beside its target. */
export interface Finding {
  readonly work: string;
  /** Absent if the whole row failed. */
  readonly target?: Target;
  /** Absent if it could not be measured; `detail` then says why. */
  readonly value?: number | undefined;
  readonly detail?: string | undefined;
  /** Requests of ours failed, so the figure cannot count. */
  readonly hasErrors?: boolean;
}

/** One program's results over the rounds of a contest. */
export interface Standing {
  readonly name: string;
  /** Requests a second, in each round. Empty if it did not run; `remarks` then say why. */
  readonly rates: readonly number[];
  /** CPU time for a request, in each round. */
  readonly microseconds: readonly number[];
  readonly errors: number;
  readonly remarks: readonly string[];
}

export interface Contest {
  readonly title: string;
  /** Ours comes first. */
  readonly standings: readonly Standing[];
  readonly isCharted?: boolean;
}

export interface Outcome {
  readonly findings: readonly Finding[];
  readonly contests?: readonly Contest[];
}

export const atLeast = (value: number, unit: string): Target => ({ bound: 'at least', value, unit });
export const atMost = (value: number, unit: string): Target => ({ bound: 'at most', value, unit });
export const under = (value: number, unit: string): Target => ({ bound: 'under', value, unit });

export function verdictOf({ value, target, hasErrors }: Finding): 'met' | 'missed' | 'not measured' {
  if (!target || value === undefined || !Number.isFinite(value)) return 'not measured';
  const holds = {
    'at least': value >= target.value,
    'at most': value <= target.value,
    under: value < target.value,
  };
  return holds[target.bound] && !hasErrors ? 'met' : 'missed';
}
