import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../../..', import.meta.url));

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export const scratchFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'sidematch-packaging-')));

/** Every package of the workspace that is published, with the specifiers that it exports. */
export function publicPackages(workspace = root) {
  return ['packages', 'apps']
    .flatMap((group) => readdirSync(join(workspace, group)).map((name) => join(workspace, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, ...readJson(folder, 'package.json') }))
    .filter((manifest) => !manifest.private)
    .map((manifest) => ({
      ...manifest,
      entries: Object.keys(manifest.exports ?? {})
        .filter((entry) => !entry.endsWith('.json'))
        .map((entry) => manifest.name + entry.slice(1)),
    }));
}

/** The environment of a user's shell: without what pnpm and vitest add, but with the way to the registry. */
export const userEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(p?npm_|NODE_(PATH|ENV)$|VITEST|SIDEMATCH_|GIT_)/i.test(name) ||
      /registry|proxy|cafile|cache/i.test(name),
  ),
);

/** Gives standard output, or fails with everything that the command printed. */
export function run(cwd, command, args, env = userEnv) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    });
  });
}

export function pnpm(cwd, args) {
  return run(cwd, 'npx', [
    '--yes',
    '--prefer-offline',
    readJson(root, 'package.json').packageManager,
    ...args,
  ]);
}

export function npmInstall(cwd, args) {
  return run(cwd, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...args]);
}

/** A repository whose one commit is the checkout as it stands, with nothing installed or built. */
export async function commitCopy(folder) {
  const generated = ['.git', 'node_modules', 'dist', '.turbo', '.cache'];
  cpSync(root, folder, { recursive: true, filter: (path) => !generated.includes(basename(path)) });
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...args) => run(folder, 'git', [...settings.flatMap((setting) => ['-c', setting]), ...args]);
  await git('init', '--initial-branch=main');
  await git('add', '--all');
  await git('commit', '--no-verify', '--message=Copy');
}
