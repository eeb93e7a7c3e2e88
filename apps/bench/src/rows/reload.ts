import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { atMost, type Finding, under } from '../report/outcome.js';
import { figure } from '../report/tables.js';
import { rulesOf, serve } from '../servers/sidematch.js';
import { median, percentile } from '../statistics.js';
import { calmRounds, watchingHost } from '../system/calm.js';
import { residentMegabytes } from '../system/proc.js';
import { save, scratchFile } from '../system/scratch.js';
import type { Probe } from '../traffic/ask.js';
import { openLoop } from '../traffic/open-loop.js';
import { MANY_RULES, PATH_KINDS, pathRules, probeOf, replyOf } from '../workloads.js';
import { measuredAs, type Row, WARM_UP_SECONDS } from './row.js';
import { secondsToReady, whenAnswering } from './starts.js';
import { checked } from './under-wrk.js';

const EDITS_A_ROUND = 2;

const mixedRules = () => pathRules(Object.values(PATH_KINDS), MANY_RULES);

export const loadingRow: Row = async (settings) => {
  const { rules, probes } = mixedRules();
  const findings: Finding[] = [];
  for (const [format, text] of Object.entries({
    YAML: stringify({ rules }),
    JSON: JSON.stringify({ rules }, null, 2),
  })) {
    const file = scratchFile(`rules.${format.toLowerCase()}`, text);
    const seconds: number[] = [];
    const megabytes: number[] = [];
    for (let round = 0; round < settings.rounds; round++) {
      const sidematch = await serve([file], measuredAs(`loading ${format}`, settings));
      seconds.push(await secondsToReady(sidematch, probes[1] as Probe));
      megabytes.push(residentMegabytes(sidematch.child.pid));
      await sidematch.child.stop();
    }
    const detail = `start-up included; ${figure(median(megabytes))} MB resident`;
    findings.push({
      work: `Loading 10,000 rules of ${format}`,
      target: under(2, 's'),
      value: median(seconds),
      detail,
    });
  }
  return { findings };
};

export const editRow: Row = async (settings) => {
  const { rules, probes } = mixedRules();
  const ruleOf = (version: number) => ({ path: '/edited', body: replyOf(version) });
  const sourceOf = (version: number) => stringify({ rules: rulesOf({ rules: [ruleOf(version)] }) });
  const small = scratchFile('small.yaml', sourceOf(0));
  const sidematch = await checked(
    await serve([scratchFile('large.json', { rules }), small], measuredAs('edit', settings)),
    probes,
  );
  await openLoop(sidematch.port, probes, 1000, sleep(WARM_UP_SECONDS * 1000));

  const delays: number[] = [];
  async function edit(): Promise<void> {
    await sleep(400);
    const version = delays.length + 1;
    const savedAt = performance.now();
    save(small, sourceOf(version));
    await whenAnswering(sidematch, probeOf(ruleOf(version)));
    delays.push(performance.now() - savedAt);
    await sleep(400);
  }

  const { kept, all, remark } = await calmRounds(settings.rounds * EDITS_A_ROUND, settings.patience, () =>
    watchingHost(settings.cores, () => openLoop(sidematch.port, probes, 1000, edit())),
  );
  const waits = kept.flat();
  const detail = [
    `${waits.length.toLocaleString('en-US')} requests over ${kept.length} edits, each live in about ${figure(median(delays))} ms`,
    `${figure(percentile(all[0] ?? [], 100))} ms at the first edit`,
    ...(remark ? [remark] : []),
  ].join('; ');
  const work = 'Longest wait during edits beside 10,000 rules';
  return { findings: [{ work, target: atMost(50, 'ms'), value: percentile(waits, 100), detail }] };
};
