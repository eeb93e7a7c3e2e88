import type { DataDocument, Problem } from '@sidematch/rules';
import { openFile } from './open-file.js';

/** Reads YAML or JSON that is not a rule file, in any encoding that a rule file may have, with its positions. */
export async function readData(
  bytes: Uint8Array,
  name: string,
): Promise<{ documents: readonly DataDocument[]; problems: readonly Problem[] }> {
  const file = await openFile(bytes, { name });
  return 'message' in file ? { documents: [], problems: [file] } : file;
}
