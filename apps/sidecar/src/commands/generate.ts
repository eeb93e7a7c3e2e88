import type { Command } from 'commander';

export interface GenerateFlags {
  readonly tsconfig: string;
  readonly output: string;
}

export function addGenerateCommand(program: Command): void {
  program
    .command('generate')
    .description('write a JSON Schema for each TypeScript type that the files name, for --schema-path')
    .argument('<files...>', 'ncdc configs or scenarios')
    .option('--tsconfig <file>', 'the TypeScript project that exports the types', 'tsconfig.json')
    .option('-o, --output <folder>', 'where to write TYPE.json', 'json-schema')
    .action(async (files: string[], flags: GenerateFlags) => {
      const { generate } = await import('../types/generate.js');
      await generate(files, flags);
    });
}
