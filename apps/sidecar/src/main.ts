import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addCheckCommand } from './commands/check.js';
import { addConvertCommand } from './commands/convert.js';
import { addExplainCommand } from './commands/explain.js';
import { addGenerateCommand } from './commands/generate.js';
import { addInjectCommand } from './commands/inject.js';
import { addLoadCommand } from './commands/load.js';
import { addMergeCommand } from './commands/merge.js';
import { addRedirectCommand } from './commands/redirect.js';
import { addServeCommand } from './commands/serve.js';
import { addTestCommand } from './commands/test.js';
import { printable } from './printable.js';

const program = new Command('sidematch').description(manifest.description).version(manifest.version);
addServeCommand(program);
addCheckCommand(program);
addExplainCommand(program);
addConvertCommand(program);
addTestCommand(program);
addLoadCommand(program);
addMergeCommand(program);
addGenerateCommand(program);
addRedirectCommand(program);
addInjectCommand(program);

// A reader that has seen enough, such as `head`, is no failure of ours.
process.stdout.on('error', () => {});

try {
  await program.parseAsync();
} catch (error) {
  const lines = (error instanceof Error ? error.message : String(error)).split('\n');
  process.stderr.write(`error: ${lines.map(printable).join('\n')}\n`, () => process.exit(1));
}
