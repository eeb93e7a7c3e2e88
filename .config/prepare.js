// `npm install git+...` runs this in a fresh clone. npm cannot install a pnpm workspace, so pnpm builds the command.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

const installer = process.env.npm_execpath ?? '';

// Every `pnpm install` comes here too, and has nothing to do.
if (basename(installer) === 'npm-cli.js') {
  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
  // These describe the install that is waiting for this build, not the build itself.
  const outer = /^(NODE_ENV|npm_config_(global|location|prefix|omit|production|force|dry_run))$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outer.test(name)));
  const pnpm = (...args) =>
    execFileSync(process.execPath, [installer, 'exec', '--yes', '--', packageManager, ...args], {
      env,
      // Standard output belongs to npm, which may be printing JSON.
      stdio: ['ignore', 2, 2],
    });

  pnpm('install', '--frozen-lockfile', '--filter', 'sidematch...', '--config.confirm-modules-purge=false');
  pnpm('--config.verify-deps-before-run=false', '--filter', 'sidematch', 'build');
}
