import { realpath } from 'node:fs/promises';
import { diskFiles, FileSources, loadSource, type Source } from '@sidematch/engine';
import { formatProblem, type Problem } from '@sidematch/rules';
import { isPath, type Rules, refuse, toPath } from './options.js';

export const warn = (message: string): void => process.emitWarning(message, 'SidematchWarning');

/** In the order in which they win: objects first, then files by name. Throws with every problem. */
export async function loadRules(rules: Rules, filesRoot: string | URL | undefined): Promise<Source[]> {
  const given: readonly unknown[] = Array.isArray(rules) ? rules : [rules];
  const root =
    filesRoot && (await realpath(filesRoot).catch(() => refuse(`"filesRoot" ${filesRoot} does not exist`)));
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
  const rules: unknown[] = documents.flatMap((document) => document.rules);
  const others = toJson(Object.assign({}, ...documents, { rules: undefined })).slice(1, -1);
  // Each rule has a line of its own, after the first, so that a problem's line tells its rule.
  const text = `{"rules":[\n${rules.map(toJson).join(',\n')}\n]${others && ','}${others}}`;
  const source = await loadSource('inline rules', text, {
    files: diskFiles(folder, [folder]),
    format: 'sidematch',
  });
  const byRule = ({ file, line = 0, message }: Problem): Problem => {
    const isOneOfMany = rules.length > 1 && line > 1 && line <= rules.length + 1;
    return { file: isOneOfMany ? `inline rule ${line - 1}` : file, message };
  };
  // The engine orders sources by name, and no name comes before the empty one.
  return {
    ...source,
    name: '',
    problems: source.problems.map(byRule),
    warnings: source.warnings.map(byRule),
  };
}

/** Left to itself, JSON would drop a function and empty a RegExp or a Map, and the rule would match far too much. */
export function toJson(data: unknown): string {
  return JSON.stringify(data ?? null, (key, value: unknown) => {
    const subject = key ? `"${key}"` : 'this';
    if (value instanceof RegExp)
      refuse(`${subject} is a RegExp; write { regex: ${JSON.stringify(value.source)} }`);
    if (typeof value === 'function') refuse(`${subject} is a function, but rules are data`);
    if (typeof value === 'bigint') refuse(`${subject} is a bigint; write it as text`);
    if (value && typeof value === 'object' && !Array.isArray(value) && Symbol.iterator in value)
      refuse(`${subject} is a ${value.constructor.name}; write a plain object or list`);
    return value;
  });
}
