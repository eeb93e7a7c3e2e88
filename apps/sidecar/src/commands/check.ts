import type { Command } from 'commander';
import { addSourceFlags, type SourceFlags } from '../flags/source-flags.js';
import { plural } from '../printable.js';

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('validate rule files, and list every problem with its position')
    .argument('[paths...]', 'rule files, folders or ConfigMap manifests');
  addSourceFlags(command).action(async (paths: string[], flags: SourceFlags) => {
    const { loadOnce } = await import('../rule-files.js');
    const sources = await loadOnce(paths, flags, { strict: true });
    const rules = sources.reduce((count, source) => count + source.rules.length, 0);
    console.log(`ok: ${plural(rules, 'rule')} in ${plural(sources.length, 'file')}`);
  });
}
