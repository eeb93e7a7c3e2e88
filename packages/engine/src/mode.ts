export const MODES = ['spy', 'simulate', 'capture', 'capture-new', 'diff'] as const;

export type Mode = (typeof MODES)[number];

export function isMode(value: unknown): value is Mode {
  return MODES.includes(value as Mode);
}
