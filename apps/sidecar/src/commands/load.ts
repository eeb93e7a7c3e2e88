import type { Command } from 'commander';
import { duration, wholeNumber } from '../flags/parse.js';
import { addRunFlags, type RunFlags, rate, thresholdOption } from '../flags/run-flags.js';

export function addLoadCommand(program: Command): void {
  const command = program
    .command('load')
    .description("send a file's requests over and over, and measure the replies (exit 1 past a threshold)")
    .option('--duration <duration>', 'how long to start new rounds; this or --count is needed', duration)
    .option('--rate <number>', 'a fixed number of requests a second', rate)
    .option('--max-in-flight <requests>', 'how many requests may await their reply at once', wholeNumber)
    .addOption(thresholdOption('such as "p99<200ms", "errors<1%" or "rate>=500"; can be repeated'));
  addRunFlags(command).action(async (file: string, flags: RunFlags) => {
    const { run } = await import('../run/run.js');
    await run('load', file, flags);
  });
}
