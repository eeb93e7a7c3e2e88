import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../paths.js';
import { chart } from './chart.js';
import type { Outcome } from './outcome.js';
import { contestsOf, contestTables, findingsTable } from './tables.js';

const PAGE = join(ROOT, 'docs/performance.md');
const CHART = join(ROOT, 'docs/performance.svg');
const START = '<!-- figures: written by `pnpm bench --write` -->';
const END = '<!-- end of figures -->';

export function withFigures(page: string, figures: string): string {
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) throw new Error(`docs/performance.md needs the lines ${START} and ${END}`);
  return `${page.slice(0, start)}${START}\n\n${figures}\n\n${page.slice(end)}`;
}

/** Finds out before a long run, not after it. */
export const assertPageHasMarkers = (): void => void withFigures(readFileSync(PAGE, 'utf8'), '');

export function writePage(outcomes: readonly Outcome[], setting: string): void {
  const charted = contestsOf(outcomes).filter(({ isCharted }) => isCharted);
  if (charted.length > 0) writeFileSync(CHART, chart(charted));
  const picture = charted.length > 0 && '![Bars of the rates in the tables below](performance.svg)';
  const figures = [picture, findingsTable(outcomes), setting, contestTables(outcomes)].filter(Boolean);
  writeFileSync(PAGE, withFigures(readFileSync(PAGE, 'utf8'), figures.join('\n\n')));
}
