import type { Format } from '../format.js';
import { lowerKeys } from '../go/part.js';

function likeness(value: unknown): number {
  const keys = lowerKeys(value);
  if (keys.includes('autoreload') || keys.includes('endpoints')) return 0.9;
  return keys.includes('services') ? 0.7 : 0;
}

export const apidoki: Format = {
  name: 'apidoki',
  syntax: 'data',
  detect: ({ documents }) => documents.reduce((best, { value }) => Math.max(best, likeness(value)), 0),
  translate: async (input) => (await import('./translate.js')).translateApidoki(input),
};
