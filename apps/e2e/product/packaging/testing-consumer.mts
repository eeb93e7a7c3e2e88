// Type-checked, never run: how a strict TypeScript project uses @sidematch/testing.
import { exportSimulation, startSidematch } from '@sidematch/testing';
import { testWithSidematch } from '@sidematch/testing/vitest';
import express from 'express';
import fastify from 'fastify';
import { test as base, expect } from 'vitest';

const rule = {
  match: { port: 8080, query: { limit: [5, { prefix: 'a' }] } },
  respond: { json: { a: [1, null] } },
};
const test = testWithSidematch(
  { rules: ['a.yaml', new URL('file:///b.yaml'), rule] },
  base.extend({ user: 'ada' }),
);

test('is typed', async ({ sidematch, user }) => {
  await expect(sidematch).toHaveReceived({ headers: { 'x-user': user } }, { atLeast: 1 });
  // @ts-expect-error There is no such key.
  await expect(sidematch).not.toHaveReceived({ pth: '/' });
});

await using sidematch = await startSidematch({ rules: { rules: [{ faults: [{ abort: 'reset' }] }] } });
// @ts-expect-error There is no such fault.
await sidematch.addRules({ faults: [{ abort: 'explode' }] });

await using exporter = exportSimulation({ to: 'orders.yaml' });
express().use(exporter.middleware);
fastify().register(exporter.fastifyPlugin);
