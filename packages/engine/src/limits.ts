const KIB = 1024;
const MIB = 1024 * KIB;

export interface EngineLimits {
  /** The most of a request body, after decompression, that is held for matching. */
  readonly maxBodyBytes: number;
  readonly journalEntries: number;
  readonly journalBodyBytes: number;
  readonly journalBytes: number;
  readonly captureBytes: number;
}

export const DEFAULT_ENGINE_LIMITS: EngineLimits = {
  maxBodyBytes: 8 * MIB,
  journalEntries: 1000,
  journalBodyBytes: 64 * KIB,
  journalBytes: 32 * MIB,
  captureBytes: 64 * MIB,
};
