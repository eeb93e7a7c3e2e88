import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../paths.js';
import { ROWS } from '../rows/rows.js';
import { withFigures } from './page.js';
import { table } from './tables.js';

const page = readFileSync(join(ROOT, 'docs/performance.md'), 'utf8');

it('replaces the figures of the real page, and nothing else', () => {
  const once = withFigures(page, 'first $& figures');
  expect(once).toContain('first $& figures');
  expect(withFigures(once, 'second')).toBe(withFigures(page, 'second'));
  expect(once).toMatch(/^# Performance.*## Method/s);
});

it('refuses a page without its markers', () => {
  expect(() => withFigures('# Performance', '')).toThrow('needs the lines');
});

it('describes every row', () => {
  expect([...ROWS.keys()].filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

it("keeps a program's error inside its cell", () => {
  expect(table(['Why'], [['a | b\n<c>']]).split('\n')[2]).toBe('| a \\| b \\<c> |');
});
