import { Agent } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { progress } from '../command-line.js';
import { figure } from '../report/tables.js';
import { whenListening } from '../servers/server.js';
import { type Sidematch, serve, upstreamFlags } from '../servers/sidematch.js';
import { sum } from '../statistics.js';
import { GOOD_EXCHANGES, RESET_EXCHANGES } from './exchanges.js';
import { assertFlat } from './flatness.js';
import { IdleConnections } from './idle-connections.js';
import { leavers } from './leavers.js';
import { Ledger } from './ledger.js';
import { RuleEditor } from './rule-editor.js';
import { terminateUnderLoad } from './shutdown.js';
import { sendMix } from './traffic.js';
import { startSoakUpstream } from './upstream.js';
import { ALLOWANCES, readVitals, sourceErrors, type Vitals } from './vitals.js';

export const IDLE_CONNECTIONS = 5000;
const SAMPLE_MS = 1000;
const EDIT_MS = 250;

async function keepEditing(
  editor: RuleEditor,
  sidematch: Sidematch,
  ledger: Ledger,
  isOver: () => boolean,
): Promise<void> {
  const { port } = sidematch;
  for (let turn = 0; !isOver(); turn++) {
    if (turn % 5 === 1)
      await ledger.check('broken edit keeps the last rules', () =>
        editor.break(port, () => sourceErrors(sidematch)),
      );
    await ledger.check('edit goes live', () => editor.edit(port));
    await sleep(EDIT_MS);
  }
}

async function keepWatch(sidematch: Sidematch, ledger: Ledger, isOver: () => boolean): Promise<Vitals[]> {
  const samples: Vitals[] = [];
  while (!isOver()) {
    await ledger.check('metrics answer', async () => samples.push(await readVitals(sidematch)));
    if (samples.length % 15 === 1) {
      const levels = Object.entries(samples.at(-1) ?? {}).map(
        ([name, value]) => `${Math.round(value)} ${name}`,
      );
      const checks = sum([...ledger.entries.values()].map(({ passed, failed }) => passed + failed));
      progress(
        `at ${Math.round(performance.now() / 1000)} s: ${figure(checks)} checks, ${levels.join(', ')}`,
      );
    }
    await sleep(SAMPLE_MS);
  }
  return samples;
}

export async function runSoak(minutes: number, serveFlags: readonly string[]): Promise<Ledger> {
  const ledger = new Ledger();
  const upstream = await startSoakUpstream();
  const editor = new RuleEditor();
  const sidematch = await serve([editor.folder, ...upstreamFlags(upstream.port), ...serveFlags], {});
  const { child, port } = await whenListening(sidematch);
  // sidematch survives its own faults, so only its log tells of them.
  let fault: string | undefined;
  child.onOutput((text) => {
    fault ??= /(internal error|Warning): .*/.exec(text)?.[0];
  });

  const idle = new IdleConnections(IDLE_CONNECTIONS, port, ledger);
  await idle.open();

  const endsAt = performance.now() + minutes * 60_000;
  const isOver = () => performance.now() > endsAt || !child.isRunning;
  const client = { port, editor, agent: new Agent({ keepAlive: true }) };
  const [samples] = await Promise.all([
    keepWatch(sidematch, ledger, isOver),
    keepEditing(editor, sidematch, ledger, isOver),
    sendMix({ exchanges: GOOD_EXCHANGES, workers: 32, pauseMs: 0 }, client, ledger, isOver),
    sendMix({ exchanges: RESET_EXCHANGES, workers: 2, pauseMs: 20 }, client, ledger, isOver),
    sendMix({ exchanges: leavers(upstream), workers: 6, pauseMs: 20 }, client, ledger, isOver),
  ]);
  for (const [name, allowance] of Object.entries(ALLOWANCES))
    await ledger.check(`flat: ${name}`, () =>
      assertFlat(
        samples.map((vitals) => vitals[name as keyof Vitals]),
        allowance,
      ),
    );

  if (child.isRunning) {
    await idle.assertAlive();
    await terminateUnderLoad(sidematch, upstream, editor, ledger);
  } else fault = `it ended early, with ${await child.exited}: ${child.lastWords}`;
  await ledger.check('no crash, and no fault in the log', () => {
    if (fault) throw new Error(fault);
  });
  upstream.close();
  return ledger;
}
