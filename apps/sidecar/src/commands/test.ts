import type { Command } from 'commander';
import { addRunFlags, type RunFlags, rate } from '../flags/run-flags.js';

export function addTestCommand(program: Command): void {
  const command = program
    .command('test')
    .description("send a file's requests, and check the replies (exit 1 if one fails)")
    .option('--rate <number>', 'the most requests a second', rate);
  addRunFlags(command).action(async (file: string, flags: RunFlags) => {
    const { run } = await import('../run/run.js');
    await run('test', file, flags);
  });
}
