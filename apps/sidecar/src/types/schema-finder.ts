import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { FileOptions } from '@sidematch/engine';
import { whyUnreadable } from '@sidematch/engine/internal';
import type { SourceFlags } from '../flags/source-flags.js';
import type { TypeScriptProject } from './typescript-project.js';

type Finder = NonNullable<FileOptions['schemaOfType']>;

function assertThere(flag: string, path: string, kind: 'file' | 'folder'): void {
  let isFolder: boolean;
  try {
    isFolder = statSync(path).isDirectory();
  } catch (cause) {
    throw new Error(`${flag}: ${path} ${whyUnreadable(cause)}`, { cause });
  }
  if (isFolder !== (kind === 'folder')) throw new Error(`${flag}: ${path} is not a ${kind}`);
}

function inFolder(folder: string): Finder {
  assertThere('--schema-path', folder, 'folder');
  return async (name, onUse) => {
    if (/[/\\]/.test(name)) throw new Error(`"${name}" is not the name of a type`);
    const file = join(folder, `${name}.json`);
    onUse?.(resolve(file));
    const bytes = await readFile(file).catch((cause: unknown) => {
      throw new Error(`${file} ${whyUnreadable(cause)}`, { cause });
    });
    const { loadNcdc } = await import('@sidematch/formats/internal');
    return (await loadNcdc()).readValue(bytes, file);
  };
}

export function inProject(tsconfig: string): Finder {
  assertThere('--tsconfig', tsconfig, 'file');
  let project: Promise<TypeScriptProject> | undefined;
  return async (name, onUse) => {
    project ??= import('./typescript-project.js').then(
      (module) => new module.TypeScriptProject(resolve(tsconfig)),
    );
    return (await project).schemaOf(name, onUse);
  };
}

/** Where the flags say that named types are. Schema files win, as they spare the compiler. */
export function schemaFinderOf({ schemaPath, tsconfig }: SourceFlags): Finder | undefined {
  if (schemaPath !== undefined) return inFolder(schemaPath);
  return tsconfig === undefined ? undefined : inProject(tsconfig);
}
