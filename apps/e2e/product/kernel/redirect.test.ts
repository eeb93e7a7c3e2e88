import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  ADDRESSES,
  AS_SIDECAR,
  createNetwork,
  obstacle,
  PEER,
  SIDEMATCH,
  suiteName,
  url,
} from './network.js';

const named = (...ports) => ports.map((port) => `name:${port}`);

/** Every server answers with its own name and port, so a reply tells where the kernel sent the connection. */
async function setUp(families) {
  const network = createNetwork(families);
  onTestFinished(network.remove);
  await network.pod.start(...PEER, 'listen', 'pod', ...named(8080, 9090, 15501, 15506, 15590));
  await network.neighbour.start(...PEER, 'listen', 'neighbour', ...named(80, 5432, 6443));
  return network;
}

describe.skipIf(obstacle)(suiteName('sidematch redirect'), () => {
  describe.each(['nft', 'iptables'])('with %s', (backend) => {
    const redirect = [...SIDEMATCH, 'redirect', '--backend', backend];

    test.each([[[4]], [[6]], [[4, 6]]])(
      'sends each connection to the right place on IPv%j',
      async (families) => {
        const { pod, neighbour } = await setUp(families);
        await pod.run(
          'env',
          `KUBERNETES_SERVICE_HOST=${ADDRESSES[families[0]].neighbour}`,
          'KUBERNETES_SERVICE_PORT=6443',
          ...redirect,
          '--skip-inbound-ports=9090',
          '--skip-outbound-ports=5000-6000,5432',
          '--skip-outbound-cidrs=10.77.0.9/29',
          '--skip-outbound-cidrs=fd77::9',
          '--probe-ports=15600:8080,15601:8081',
        );

        for (const family of families) {
          const at = ADDRESSES[family];
          expect({
            outbound: await pod.curl(url(at.neighbour, 80)),
            bySidecar: await pod.run(...AS_SIDECAR, 'curl', '-qsg', url(at.neighbour, 80)),
            skippedPort: await pod.curl(url(at.neighbour, 5432)),
            skippedRange: await pod.curl(url(at.other, 80)),
            apiServerPort: await pod.curl(url(at.neighbour, 6443)),
            loopback: await pod.curl(url(family === 4 ? '127.0.0.1' : '::1', 8080)),
            ownAddress: await pod.curl(url(at.pod, 8080)),
            inbound: await neighbour.curl(url(at.pod, 8080)),
            skippedInbound: await neighbour.curl(url(at.pod, 9090)),
            metrics: await neighbour.curl(url(at.pod, 15590)),
            probe: await neighbour.curl(url(at.pod, 15600)),
            probeOfDeadApp: await neighbour.curl(url(at.pod, 15601)),
          }).toEqual({
            outbound: 'pod:15501',
            bySidecar: 'neighbour:80',
            skippedPort: 'neighbour:5432',
            skippedRange: 'neighbour:80',
            apiServerPort: family === families[0] ? 'neighbour:6443' : 'pod:15501',
            loopback: 'pod:8080',
            ownAddress: 'pod:8080',
            inbound: 'pod:15506',
            skippedInbound: 'pod:9090',
            metrics: 'pod:15590',
            probe: 'pod:8080',
            probeOfDeadApp: 'failed',
          });
        }
      },
    );

    test('running it again changes nothing and lets no connection slip past; new flags replace the old', async () => {
      const { pod } = await setUp([4, 6]);
      const rules = () =>
        pod.run(
          'sh',
          '-c',
          backend === 'nft' ? 'nft list ruleset' : 'iptables-legacy -t nat -S; ip6tables-legacy -t nat -S',
        );
      const { neighbour } = ADDRESSES[4];
      await pod.run(...redirect, '--skip-outbound-ports=5432');
      const first = await rules();
      expect(first).toContain('5432');

      const traffic = await pod.start(...PEER, 'hammer', url(neighbour, 80));
      for (let run = 0; run < 3; run++) await pod.run(...redirect, '--skip-outbound-ports=5432');
      traffic.child.stdin.end();
      await once(traffic.child, 'close');
      expect(traffic.output).toBe('pod:15501\n');
      expect(await rules()).toBe(first);

      await pod.run(...redirect);
      expect(await pod.curl(url(neighbour, 5432))).toBe('pod:15501');
    });
  });

  test('prefers nft, and makes do with the IPv4 iptables in a pod that has no IPv6', async () => {
    const tools = mkdtempSync(join(tmpdir(), 'sidematch-tools-'));
    onTestFinished(() => rmSync(tools, { recursive: true }));
    for (const tool of ['iptables', 'iptables-restore']) {
      symlinkSync(execFileSync('which', [tool], { encoding: 'utf8' }).trim(), join(tools, tool));
    }
    const withFewTools = ['env', `PATH=${tools}`, ...SIDEMATCH, 'redirect'];

    const { pod } = await setUp([4]);
    expect(await pod.run(...withFewTools)).toContain('with iptables');
    expect(await pod.curl(url(ADDRESSES[4].neighbour, 80))).toBe('pod:15501');

    const dual = await setUp([4, 6]);
    await expect(dual.pod.run(...withFewTools)).rejects.toThrow('ip6tables is not installed');
    expect(await dual.pod.run(...SIDEMATCH, 'redirect')).toContain('with nft');
  });

  test('explains a bad flag and a missing privilege, and installs nothing', async () => {
    const { pod } = await setUp([4]);
    await expect(pod.run(...SIDEMATCH, 'redirect', '--skip-outbound-cidrs=db')).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/--skip-outbound-cidrs.*"db" is not an IP address/),
    });
    await expect(pod.run(...AS_SIDECAR, ...SIDEMATCH, 'redirect')).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^.*NET_ADMIN.*interception: proxy\n$/),
    });
    expect(await pod.curl(url(ADDRESSES[4].neighbour, 80))).toBe('neighbour:80');
  });
});
