import { Spelled } from '../spelled.js';

const NUMBER = /^(?:[+-]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][+-]?\d+)?|0x[\da-fA-F]+|0o[0-7]+)$/;

const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ...['True', 'TRUE'].map((word) => [word, new Spelled(word, true)] as const),
  ...['False', 'FALSE'].map((word) => [word, new Spelled(word, false)] as const),
  ...['', '~', 'Null', 'NULL'].map((word) => [word, new Spelled(word, null)] as const),
]);

/** What an unquoted scalar is in YAML 1.2, where `no` and `2030-01-31` are text. So are `.inf` and `.nan` here. */
export function readPlainScalar(text: string): unknown {
  if (text.length <= 5 && WORDS.has(text)) return WORDS.get(text);
  if (!NUMBER.test(text)) return text;
  const number = Number(text);
  return String(number) === text ? number : new Spelled(text, number);
}
