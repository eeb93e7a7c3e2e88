import type { Command } from 'commander';
import { addServeFlags, type ServeFlags } from '../flags/serve-flags.js';

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('serve rule files and folders, and reload them when they change')
    .argument('[paths...]', 'rule files, folders, ConfigMap manifests or mounted volumes');
  addServeFlags(command).action(async (paths: string[], flags: ServeFlags) => {
    const { serve } = await import('../serve/serve.js');
    await serve(paths, flags);
  });
}
