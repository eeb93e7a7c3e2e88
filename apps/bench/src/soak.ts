import { parseArgs } from 'node:util';
import { numberFlag, runMain } from './command-line.js';
import { table } from './report/tables.js';
import { IDLE_CONNECTIONS, runSoak } from './soak/run-soak.js';
import { openFileLimit } from './system/proc.js';
import { assertLinux } from './system/tools.js';

const USAGE = `Usage: pnpm soak [--minutes N] [-- FLAG...]

  --minutes N   how long the traffic runs (default: 10)
  -- FLAG...    further flags for \`sidematch serve\``;

const FILES_NEEDED = IDLE_CONNECTIONS + 1000;

runMain(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { minutes: { type: 'string', default: '10' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  if (positionals.length > 0 && !process.argv.includes('--'))
    throw new Error(`"${positionals[0]}" is no option\n${USAGE}`);
  // Idle connections are closed after an hour, by design.
  const minutes = numberFlag('minutes', values.minutes, 0.2, 55, false);
  assertLinux();
  if (openFileLimit() < FILES_NEEDED)
    throw new Error(`the soak needs ${FILES_NEEDED} open files; raise \`ulimit -Hn\``);

  const { entries, hasPassed } = await runSoak(minutes, positionals);
  const rows = [...entries].map(([kind, { passed, failed, detail }]) => [
    kind,
    `${passed}`,
    `${failed}`,
    passed + failed > 0 ? detail : 'never ran',
  ]);
  console.log(
    `${table(['Check', 'Passed', 'Failed', 'Detail'], rows)}\n\nThe soak ${hasPassed ? 'passed' : 'FAILED'}.`,
  );
  return hasPassed ? 0 : 1;
});
