import { type Command, InvalidArgumentError, Option } from 'commander';
import { label, listOf } from '../flags/parse.js';
import { addSourceFlags, type SourceFlags } from '../flags/source-flags.js';

export interface ExplainFlags extends SourceFlags {
  readonly url: string;
  readonly method?: string;
  readonly header?: [string, string][];
  readonly data?: string;
  readonly direction?: 'inbound' | 'outbound';
  readonly state?: [string, string][];
  readonly json?: boolean;
}

function header(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, name, value = ''] = /^([^\s:]+):(.*)$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It must be of the form "Name: value".');
  return [...earlier, [name, value.trim()]];
}

export function addExplainCommand(program: Command): void {
  const command = program
    .command('explain')
    .description('say which rule would answer a request, or which come nearest and why not (exit 1)')
    .argument('[paths...]', 'rule files, folders or ConfigMap manifests')
    .requiredOption('--url <url>', 'a URL, or only a path')
    .option('-X, --method <method>', 'default: GET, or POST with --data')
    .option('-H, --header <header>', '"Name: value"; can be repeated', header)
    .option('-d, --data <body>', 'the body; @FILE reads it from a file')
    .addOption(
      new Option('--direction <way>', 'default: outbound for a URL, inbound for a path').choices([
        'inbound',
        'outbound',
      ]),
    )
    .option('--state <k=v,...>', 'the state to assume', listOf(label))
    .option('--json', 'print JSON');
  addSourceFlags(command).action(async (paths: string[], flags: ExplainFlags) => {
    const { explain } = await import('../explain.js');
    await explain(paths, flags);
  });
}
