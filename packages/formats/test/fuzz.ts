import { expect } from 'vitest';
import { chooser } from '../../rules/test/helpers.js';
import { readRuleFile } from '../src/index.js';

/**
 * Reads 1,500 repeatable edits of a text, each with one to three of the marks put in. Every one must give rules or
 * problems with a line, and both must happen.
 */
export async function expectReadOrRefused(name, text, marks, wrap = (edited) => edited) {
  const { below, pick } = chooser(7);
  const outcomes = new Set();
  for (let round = 0; round < 1500; round++) {
    let edited = text;
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = below(edited.length);
      edited = edited.slice(0, at) + pick(marks) + edited.slice(at + below(4));
    }
    const { documents, problems } = await readRuleFile(wrap(edited), { name });
    expect(documents.length > 0, edited).toBe(problems.length === 0);
    for (const { line, message } of problems) {
      expect(line, edited).toBeGreaterThan(0);
      expect(message, edited).not.toMatch(/Cannot read|(?<!this) is not a function|undefined|call stack/);
    }
    outcomes.add(problems.length === 0);
  }
  expect(outcomes).toEqual(new Set([true, false]));
}
