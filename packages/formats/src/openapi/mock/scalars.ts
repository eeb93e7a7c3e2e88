import type { Node } from '../spec/node.js';
import { textFor } from './from-pattern.js';

/** The first of a schema's parts to have the keyword. */
export type Keyword = (name: string) => Node | undefined;

const LONGEST = 4096;

const FORMATS = new Map(
  Object.entries({
    'date-time': '2030-01-31T12:00:00Z',
    date: '2030-01-31',
    time: '12:00:00Z',
    duration: 'P1D',
    email: 'user@example.com',
    hostname: 'example.com',
    ipv4: '192.0.2.1',
    ipv6: '2001:db8::1',
    uri: 'https://example.com/',
    url: 'https://example.com/',
    'uri-reference': 'https://example.com/',
    uuid: '00000000-0000-4000-8000-000000000001',
    byte: 'c3RyaW5n',
    'json-pointer': '/a',
  }),
);

export function numberIn(keyword: Keyword, name: string): number | undefined {
  const number = Number(keyword(name)?.text);
  return Number.isFinite(number) ? number : undefined;
}

/** Finding text for a pattern is slow, and many replies share a schema. */
const found = new Map<string, string>();
const MOST_REMEMBERED = 1000;

function rememberedText(pattern: string, usual: string, least: number, most: number): string {
  const key = [least, most, usual, pattern].join();
  const text = found.get(key) ?? textFor(pattern, usual, ({ length }) => length >= least && length <= most);
  if (found.size >= MOST_REMEMBERED) found.clear();
  found.set(key, text);
  return text;
}

/** @param variant tells apart the items of a list that may not repeat one. */
export function sampleText(keyword: Keyword, variant: number): string {
  const least = Math.min(numberIn(keyword, 'minLength') ?? 0, LONGEST);
  const most = numberIn(keyword, 'maxLength') ?? Infinity;
  const formatted = FORMATS.get(keyword('format')?.text ?? '');
  const usual =
    formatted?.replace(/1$/, (one) => String(Number(one) + (variant % 9))) ??
    `${variant || ''}string`.padEnd(least, 'string').slice(0, most);
  const pattern = keyword('pattern')?.text;
  return pattern === undefined ? usual : rememberedText(pattern, usual, least, most);
}

/** The allowed number that is nearest to zero. */
export function sampleNumber(keyword: Keyword, isWhole: boolean, variant: number): number {
  const bound = (name: string, exclusive: string, none: number) => {
    const strict = numberIn(keyword, exclusive);
    return {
      at: strict ?? numberIn(keyword, name) ?? none,
      isOpen: strict !== undefined || keyword(exclusive)?.isTrue,
    };
  };
  const low = bound('minimum', 'exclusiveMinimum', -Infinity);
  const high = bound('maximum', 'exclusiveMaximum', Infinity);
  const multiple = numberIn(keyword, 'multipleOf');
  const step = multiple && (!isWhole || Number.isInteger(multiple)) ? multiple : 1;
  const first = low.isOpen ? Math.floor(low.at / step) + 1 : Math.ceil(low.at / step);
  const last = high.isOpen ? Math.ceil(high.at / step) - 1 : Math.floor(high.at / step);
  if (first > last) return (low.at + high.at) / 2;
  const number = Math.min(Math.max(first, 0) + variant, last) * step;
  return Number.isInteger(number) ? number : Number(number.toPrecision(15));
}
