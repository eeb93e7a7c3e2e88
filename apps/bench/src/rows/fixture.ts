import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { programPath, ROOT } from '../paths.js';
import { under } from '../report/outcome.js';
import { figure } from '../report/tables.js';
import { profileFlags } from '../servers/sidematch.js';
import { median } from '../statistics.js';
import { run } from '../system/child.js';
import { node24 } from '../system/tools.js';
import { measuredAs, type Row } from './row.js';

type Timings = Record<'importMs' | 'firstMs' | 'secondMs', number>;

/** The package as it is published, not a bundle: what it imports on first use counts towards its start. */
export const fixtureRow: Row = async (settings) => {
  const turbo = join(ROOT, 'node_modules/.bin/turbo');
  const build = ['run', 'build', '--filter=@sidematch/testing', '--output-logs=errors-only'];
  await run(turbo, build, { cwd: ROOT, env: { TURBO_TELEMETRY_DISABLED: '1' }, seconds: 300 });

  const { core, profile } = measuredAs('fixture', settings);
  const args = [
    ...profileFlags(profile),
    programPath('fixture'),
    pathToFileURL(join(ROOT, 'packages/testing/dist/index.js')).href,
  ];
  const rounds: Timings[] = [];
  while (rounds.length < settings.rounds) rounds.push(JSON.parse(await run(await node24(), args, { core })));
  const middle = (name: keyof Timings) => median(rounds.map((timings) => timings[name]));
  const detail = `the import takes ${figure(middle('importMs'))} ms, a second start ${figure(middle('secondMs'))} ms`;
  return {
    findings: [
      {
        work: 'Test fixture: start, once imported',
        target: under(100, 'ms'),
        value: middle('firstMs'),
        detail,
      },
    ],
  };
};
