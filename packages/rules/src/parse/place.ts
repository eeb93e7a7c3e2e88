import { countWhile } from '../count-while.js';
import type { Position } from '../problem.js';

/** Tells where an offset into some text is. */
export type Place = (offset: number) => Position;

/** Lines and columns for the text of a file. */
export function placeIn(text: string, file: string): Place {
  const starts = [0];
  for (const { index, 0: lineBreak } of text.matchAll(/\r\n?|\n/g)) starts.push(index + lineBreak.length);
  return (offset) => {
    const line = countWhile(starts, (start) => start <= offset);
    return { file, line, column: offset - (starts[line - 1] ?? 0) + 1 };
  };
}
