import { type Logger, pino } from 'pino';
import { printable } from './printable.js';

export type Log = Logger;

const COLOURS: Readonly<Record<string, number>> = { debug: 90, info: 32, warn: 33, error: 31 };

/** Every message is a whole sentence, so a terminal can do without the fields. */
function writeReadably(line: string): void {
  const { time, level, msg } = JSON.parse(line) as Record<string, string> & { level: string };
  const label = level.padEnd(5);
  const isColoured = process.stdout.isTTY && !process.env.NO_COLOR;
  const clock = new Date(time ?? '').toTimeString().slice(0, 8);
  process.stdout.write(
    `${clock} ${isColoured ? `\x1b[${COLOURS[level]}m${label}\x1b[0m` : label} ${printable(msg ?? '')}\n`,
  );
}

export function createLog(level: string, format = process.stdout.isTTY ? 'text' : 'json'): Log {
  return pino(
    {
      level,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    format === 'text' ? { write: writeReadably } : process.stdout,
  );
}
