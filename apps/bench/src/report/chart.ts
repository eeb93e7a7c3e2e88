import { median } from '../statistics.js';
import type { Contest } from './outcome.js';
import { figure } from './tables.js';

const WIDTH = 640;
const MARGIN = 16;
const BAR_START = 104;
const LONGEST_BAR = 450;
const LINE = 22;

/** It paints its own ground, as a page's theme need not be the one that the browser reports to an image. */
const STYLE = `svg { --ground: #fff; --ink: #1f2328; --faint: #59636e; --bar: #afb8c1; --ours: #0969da }
@media (prefers-color-scheme: dark) { svg { --ground: #0d1117; --ink: #f0f6fc; --faint: #9198a1; --bar: #59636e; --ours: #4493f8 } }
text { font: 13px system-ui, sans-serif; fill: var(--ink) }
rect { fill: var(--bar) }
.ground { fill: var(--ground) }
.faint { fill: var(--faint) }
rect.ours { fill: var(--ours) }
.title, text.ours { font-weight: 600 }`;

const text = (x: number, y: number, kind: string, content: string): string =>
  `<text x="${x}" y="${y}" class="${kind}">${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;

/** A panel of bars for each contest, fastest first, each on a scale of its own. */
export function chart(contests: readonly Contest[]): string {
  let y = MARGIN + 12;
  const shapes = [text(MARGIN, y, 'faint', 'Requests a second on one core; longer is better')];
  for (const { title, standings } of contests) {
    y += LINE + 10;
    shapes.push(text(MARGIN, y, 'title', title));
    const bars = standings
      .map(({ name, rates }, index) => ({
        name,
        rate: median(rates) || 0,
        kind: index === 0 ? 'ours' : 'peer',
      }))
      .sort((a, b) => b.rate - a.rate);
    for (const { name, rate, kind } of bars) {
      y += LINE;
      shapes.push(text(MARGIN, y, kind, name));
      if (rate === 0) {
        shapes.push(text(BAR_START, y, 'faint', 'no figure'));
        continue;
      }
      const length = Math.max(1, Math.round((LONGEST_BAR * rate) / (bars[0]?.rate ?? rate)));
      shapes.push(
        `<rect x="${BAR_START}" y="${y - 12}" width="${length}" height="15" rx="2" class="${kind}"/>`,
      );
      shapes.push(text(BAR_START + length + 8, y, kind, figure(rate)));
    }
  }
  const height = y + MARGIN + 4;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">
<title>Requests a second of sidematch and its peers, on one core</title>
<style>
${STYLE}
</style>
<rect width="${WIDTH}" height="${height}" rx="6" class="ground"/>
${shapes.join('\n')}
</svg>
`;
}
