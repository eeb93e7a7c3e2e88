import { messageOf, progress } from '../command-line.js';

interface Entry {
  passed: number;
  failed: number;
  /** The first failure, or else what the last pass said. */
  detail: string;
}

/** Counts how each kind of check went. */
export class Ledger {
  readonly entries = new Map<string, Entry>();

  /** A check that was named here and never ran is a failure too. */
  expect(kind: string): Entry {
    const entry = this.entries.get(kind) ?? { passed: 0, failed: 0, detail: '' };
    this.entries.set(kind, entry);
    return entry;
  }

  /** A check fails by throwing, and may return a remark. */
  async check(kind: string, check: () => unknown): Promise<void> {
    const entry = this.expect(kind);
    try {
      const remark = await check();
      entry.passed++;
      if (entry.failed === 0 && typeof remark === 'string') entry.detail = remark;
    } catch (error) {
      if (entry.failed++ > 0) return;
      entry.detail = messageOf(error);
      progress(`FAILED ${kind}: ${entry.detail}`);
    }
  }

  get hasPassed(): boolean {
    return [...this.entries.values()].every(({ passed, failed }) => passed > 0 && failed === 0);
  }
}
