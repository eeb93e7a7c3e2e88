import type { Command } from 'commander';
import { addOutputFlags, type OutputFlags, thresholdOption } from '../flags/run-flags.js';

export function addMergeCommand(program: Command): void {
  const command = program
    .command('merge')
    .description("join the JSON results of a run's shards, and judge the whole")
    .argument('<files...>', 'results, or logs that hold them; - is standard input')
    .addOption(thresholdOption("replaces the run's own; can be repeated"));
  addOutputFlags(command).action(async (files: string[], flags: OutputFlags) => {
    const { merge } = await import('../run/merge.js');
    await merge(files, flags);
  });
}
