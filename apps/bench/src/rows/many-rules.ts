import { atLeast } from '../report/outcome.js';
import { serve } from '../servers/sidematch.js';
import { scratchFile } from '../system/scratch.js';
import { MANY_RULES, PATH_KINDS, pathRules } from '../workloads.js';
import { compare, holdContest } from './contest.js';
import { measuredAs, type Row, WARM_UP_SECONDS } from './row.js';
import { checked, underWrk } from './under-wrk.js';

/** 10,000 rules of one kind, against one rule of the same kind. */
export const manyRulesRow =
  (kind: keyof typeof PATH_KINDS): Row =>
  async (settings) => {
    async function enter(name: string, count: number) {
      const { rules, probes } = pathRules([PATH_KINDS[kind]], count, settings.rulesAsked);
      const started = await serve(
        [scratchFile('rules.json', { rules })],
        measuredAs(`${kind} ${count}`, settings),
      );
      const server = await checked(started, probes, { target: '/api/other' });
      await server.wrk(WARM_UP_SECONDS, settings.cores.other);
      return underWrk(name, server, settings);
    }

    const asked = settings.rulesAsked < MANY_RULES ? `, ${settings.rulesAsked} asked for` : '';
    const title = `10,000 ${kind}${asked}`;
    const standings = await holdContest(
      [await enter('10,000 rules', MANY_RULES), await enter('one rule', 1)],
      settings,
    );
    const [many, ...one] = standings;
    return {
      findings: [compare(title, atLeast(0.85, '× one rule'), many, one)],
      contests: [{ title, standings }],
    };
  };
