import { realpath } from 'node:fs/promises';
import { diskFiles, FileSources, loadSource, type Source } from '@sidematch/engine';
import { formatProblem } from '@sidematch/rules';
import { isPath, type Rules, toPath } from './options.js';

export const warn = (message: string): void => process.emitWarning(message, 'SidematchWarning');

/** In the order in which they win: objects first, then files by name. Throws with every problem. */
export async function loadRules(rules: Rules, filesRoot: string | URL | undefined): Promise<Source[]> {
  const given: readonly unknown[] = Array.isArray(rules) ? rules : [rules];
  const root = filesRoot && (await realpath(filesRoot));
  const paths = given.filter(isPath).map(toPath);
  const objects = given.filter((one) => !isPath(one));
  const sources = paths.length > 0 ? await new FileSources(paths, { filesRoot: root }).load() : [];
  if (objects.length > 0) sources.unshift(await loadObjects(objects, root ?? process.cwd()));

  const problems = sources.flatMap((source) => source.problems).map(formatProblem);
  if (problems.length > 0) throw new Error(`sidematch cannot load its rules:\n${problems.join('\n')}`);
  for (const { warnings } of sources) for (const warning of warnings) warn(formatProblem(warning));
  return sources;
}

async function loadObjects(objects: readonly unknown[], folder: string): Promise<Source> {
  const documents = objects.map((one) =>
    typeof one === 'object' && one !== null && 'rules' in one ? one : { rules: [one] },
  );
  const merged = Object.assign({}, ...documents, { rules: documents.flatMap(({ rules }) => rules) });
  const source = await loadSource('inline rules', JSON.stringify(merged, refuseCode), {
    files: diskFiles(folder, [folder]),
    format: 'sidematch',
  });
  // Lines and columns would point into text that the user never saw.
  const problems = source.problems.map(({ file, message }) => ({ file, message }));
  // The engine orders sources by name, and no name comes before the empty one.
  return { ...source, name: '', problems };
}

/** JSON would drop a function and empty a RegExp, leaving a rule that matches far too much. */
export function refuseCode(key: string, value: unknown): unknown {
  if (value instanceof RegExp)
    throw new TypeError(`sidematch: "${key}" is a RegExp; write { regex: ${JSON.stringify(value.source)} }`);
  if (typeof value === 'function')
    throw new TypeError(`sidematch: "${key}" is a function, but rules are data`);
  return value;
}
