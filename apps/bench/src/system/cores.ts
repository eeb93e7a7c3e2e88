import { run } from './child.js';
import { allowedCores } from './proc.js';

export interface Cores {
  /** For whatever is being measured. */
  readonly measured: number;
  /** For the load generator, the upstream and this process. */
  readonly other: number;
}

export async function pin(pid: number, core: number): Promise<void> {
  await run('taskset', ['--all-tasks', '--pid', '--cpu-list', `${core}`, `${pid}`]);
}

export async function claimCores(): Promise<Cores> {
  // The first and the last, as neighbours are often two threads of one core.
  const [other, ...rest] = allowedCores();
  const measured = rest.at(-1);
  if (other === undefined || measured === undefined) throw new Error('the benchmark needs two cores');
  await pin(process.pid, other);
  return { measured, other };
}
