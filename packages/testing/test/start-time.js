// Prints how long a fixture takes to start, each time in a new process. Run it after `pnpm build`.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const RUNS = 7;

async function measure() {
  const times = {};
  const timed = async (name, action) => {
    const began = performance.now();
    const result = await action();
    times[name] = performance.now() - began;
    return result;
  };
  const options = { rules: new URL('../../../docs/examples/quick-start.yaml', import.meta.url) };
  const { startSidematch } = await timed('import', () => import('@sidematch/testing'));
  const first = await timed('first start', () => startSidematch(options));
  await timed('first HTTPS request', async () => (await fetch('https://shop.test/hello')).text());
  await first.stop();
  await (await timed('later start', () => startSidematch(options))).stop();
  return times;
}

if (process.argv[2] === 'once') console.log(JSON.stringify(await measure()));
else {
  const once = () => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), 'once']));
  const runs = Array.from({ length: RUNS }, once);
  for (const name of Object.keys(runs[0])) {
    const sorted = runs.map((times) => times[name]).sort((one, other) => one - other);
    console.log(`${name}: median ${sorted[RUNS >> 1].toFixed(0)} ms, worst ${sorted.at(-1).toFixed(0)} ms`);
  }
}
