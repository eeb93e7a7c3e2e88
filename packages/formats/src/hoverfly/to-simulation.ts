import type { RuleDocument } from '@sidematch/rules';
import type { Written } from '../write/write-rules.js';

export function toSimulation(_documents: readonly RuleDocument[]): Written {
  throw new Error('rules cannot be written as a Hoverfly simulation yet');
}
