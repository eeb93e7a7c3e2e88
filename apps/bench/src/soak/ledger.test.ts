import { expect, it } from 'vitest';
import { Ledger } from './ledger.js';

it('fails for good at one failure, and keeps its words', async () => {
  const ledger = new Ledger();
  await ledger.check('reply', () => 'fine');
  expect(ledger.hasPassed).toBe(true);
  await ledger.check('reply', () => Promise.reject(new Error('wrong body')));
  await ledger.check('reply', () => 'fine again');
  expect(ledger.entries.get('reply')).toEqual({ passed: 2, failed: 1, detail: 'wrong body' });
  expect(ledger.hasPassed).toBe(false);
});

it('fails if an expected check never ran', () => {
  const ledger = new Ledger();
  ledger.expect('reply');
  expect(ledger.hasPassed).toBe(false);
});
