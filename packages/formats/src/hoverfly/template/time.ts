/** The parts of Go's reference time, longest first, with their strftime directives. Times are always UTC. */
const DIRECTIVES = new Map([
  ['January', '%B'],
  ['Monday', '%A'],
  ['Z07:00', 'Z'],
  ['-07:00', '+00:00'],
  ['Z0700', 'Z'],
  ['-0700', '+0000'],
  ['2006', '%Y'],
  ['Jan', '%b'],
  ['Mon', '%a'],
  ['MST', 'UTC'],
  ['Z07', 'Z'],
  ['-07', '+00'],
  ['002', '%j'],
  ['01', '%m'],
  ['02', '%d'],
  ['03', '%I'],
  ['04', '%M'],
  ['05', '%S'],
  ['06', '%y'],
  ['15', '%H'],
  ['_2', '%e'],
  ['PM', '%p'],
  ['pm', '%P'],
  ['1', '%-m'],
  ['2', '%-d'],
  ['3', '%-I'],
  ['4', '%-M'],
  ['5', '%-S'],
  ['%', '%%'],
]);

const PART = new RegExp(`[.,](?:0+|9+)(?!\\d)|_(?=2006)|${[...DIRECTIVES.keys()].join('|')}`, 'g');

const UNIT_MS: Readonly<Record<string, number>> = {
  ns: 1e-6,
  us: 1e-3,
  µs: 1e-3,
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
  y: 365 * 86_400_000,
};
const SPAN = /(\d*\.?\d+)(ns|us|µs|ms|[smhdy])/g;

export function toStrftime(layout: string): string {
  return (layout || '2006-01-02T15:04:05Z07:00').replace(PART, (part) =>
    /^[.,]/.test(part) ? `${part[0]}%${Math.min(part.length - 1, 9)}N` : (DIRECTIVES.get(part) ?? part),
  );
}

/** `undefined` for text that is no offset. */
export function offsetInMs(offset: string): number | undefined {
  if (!/^[+-]?$/.test(offset.replace(SPAN, ''))) return undefined;
  let total = 0;
  for (const [, count, unit = ''] of offset.matchAll(SPAN)) total += Number(count) * (UNIT_MS[unit] ?? 0);
  return Math.round(offset.startsWith('-') ? -total : total);
}
