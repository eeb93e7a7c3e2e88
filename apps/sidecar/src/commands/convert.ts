import { type Command, Option } from 'commander';
import { addSourceFlags, type SourceFlags } from '../flags/source-flags.js';

export interface ConvertFlags extends SourceFlags {
  readonly to: 'sidematch' | 'hoverfly' | 'configmap';
  readonly name?: string;
}

export function addConvertCommand(program: Command): void {
  const command = program
    .command('convert')
    .description('print a rule file in another format')
    .argument('<file>', 'a rule file in any supported format')
    .addOption(
      new Option('--to <format>', 'what to print')
        .choices(['sidematch', 'hoverfly', 'configmap'])
        .default('sidematch'),
    )
    .option('--name <name>', "the ConfigMap's name (default: the file's)");
  addSourceFlags(command).action(async (file: string, flags: ConvertFlags) => {
    const { convert } = await import('../convert.js');
    await convert(file, flags);
  });
}
