import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compileJsonPath, stringifyJson } from './index.js';

const samples = process.env.SIDEMATCH_SAMPLES;

describe('the JSONPath compliance test suite', () => {
  if (!samples) {
    it.skip('is skipped, because SIDEMATCH_SAMPLES is not set', () => {});
    return;
  }
  const { tests } = JSON.parse(readFileSync(`${samples}/jsonpath/cts.json`, 'utf8'));

  it('has all its cases', () => {
    expect(tests.length).toBeGreaterThanOrEqual(703);
  });

  it.each(tests)('$name', ({ selector, invalid_selector: invalid, document, result, results }) => {
    if (invalid) {
      expect(() => compileJsonPath(selector)).toThrow(SyntaxError);
      return;
    }
    const found = compileJsonPath(selector).selectValues(JSON.stringify(document));
    expect(results ?? [result]).toContainEqual(JSON.parse(stringifyJson(found)));
  });
});
