import { basename, extname } from 'node:path';
import { inlineFiles } from '@sidematch/engine/internal';
import { writeRules } from '@sidematch/formats';
import type { ConvertFlags } from './commands/convert.js';
import { printable } from './printable.js';
import { loadOnce } from './rule-files.js';

export async function convert(file: string, flags: ConvertFlags): Promise<void> {
  const sources = await loadOnce([file], flags);
  const documents = await Promise.all(
    sources.flatMap((source) => source.documents).map(({ document, files }) => inlineFiles(document, files)),
  );
  const { text, warnings } = await writeRules(documents, flags.to, {
    name: flags.name ?? basename(file, extname(file)),
  });
  for (const warning of warnings) console.error(`warning: ${printable(warning)}`);
  process.stdout.write(text);
}
