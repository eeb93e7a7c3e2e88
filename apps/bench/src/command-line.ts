import { constants } from 'node:os';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Progress goes to standard error, so that standard output holds the result alone. */
export const progress = (text: string): void => void process.stderr.write(`${text}\n`);

export function numberFlag(name: string, text: string, least: number, most: number, isWhole = true): number {
  const value = text.trim() === '' ? Number.NaN : Number(text);
  if (value >= least && value <= most && (!isWhole || Number.isInteger(value))) return value;
  throw new Error(
    `--${name} must be a ${isWhole ? 'whole ' : ''}number from ${least} to ${most}, not "${text}"`,
  );
}

/** Every way out goes through `process.exit`, whose listeners end the children and remove their files. */
export function runMain(main: () => Promise<number>): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  const exit = (code: number) => process.stdout.write('', () => process.exit(code));
  main().then(exit, (error) => {
    progress(`error: ${messageOf(error)}`);
    exit(2);
  });
}
