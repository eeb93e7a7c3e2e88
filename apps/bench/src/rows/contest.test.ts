import { expect, it } from 'vitest';
import { atLeast, atMost, under, verdictOf } from '../report/outcome.js';
import { absent, compare, holdContest, limitsOf } from './contest.js';

const standing = (name, rates, errors = 0) => ({
  name,
  rates,
  microseconds: rates.map((rate) => 1e6 / rate),
  errors,
  remarks: [],
});
const lap = (more) => ({
  rate: 1,
  microseconds: 1,
  errors: 0,
  ownShare: 1,
  measuredCoreIdle: 0,
  otherCoreIdle: 0.4,
  ...more,
});
const target = atLeast(1.5, '×');

it('compares with the fastest rival, and names those without a figure', () => {
  const rivals = [standing('slow', [10, 10]), absent('gone', 'not installed'), standing('fast', [50, 100])];
  const finding = compare('work', target, standing('ours', [100, 200]), rivals);
  expect(finding).toMatchObject({ value: 2, detail: 'fast; 2× by CPU time; no figure for gone' });
  expect(verdictOf(finding)).toBe('met');
});

it('meets no target without a rival, or with failed requests', () => {
  expect(verdictOf(compare('work', target, standing('ours', [100]), [absent('gone', '')]))).toBe(
    'not measured',
  );
  expect(verdictOf(compare('work', target, standing('ours', [100], 1), [standing('slow', [1])]))).toBe(
    'missed',
  );
});

it('judges a figure that sits on its target, and one beside it', () => {
  const verdicts = (value) =>
    [atLeast, atMost, under].map((bound) => verdictOf({ value, target: bound(1, 's') }));
  expect(verdicts(0.99)).toEqual(['missed', 'met', 'met']);
  expect(verdicts(1)).toEqual(['met', 'met', 'missed']);
  expect(verdicts(1.01)).toEqual(['met', 'missed', 'missed']);
});

it('says when something else set the rate', () => {
  expect(limitsOf([lap(), lap({ otherCoreIdle: 0.01 })])).toEqual([]);
  const starved = lap({ ownShare: 0.7, measuredCoreIdle: 0.3, otherCoreIdle: 0 });
  expect(limitsOf([lap(), starved])).toEqual(['the other core was the limit in 1 of 2 rounds']);
  expect(limitsOf([lap({ ownShare: 0.6 })])).toEqual(['other work took 40% of its core']);
});

it.runIf(process.platform === 'linux')(
  'reports a rival that fails, and fails with our own entrant',
  async () => {
    const twoRounds = { rounds: 2, patience: 0, cores: { measured: 0, other: 0 } };
    const sound = { name: 'sound', lap: async () => lap({ errors: 2 }) };
    const broken = { name: 'broken', lap: () => Promise.reject(new Error('refused')) };
    expect(await holdContest([sound, broken], twoRounds)).toMatchObject([
      { rates: [1, 1], errors: 4 },
      { rates: [], remarks: ['failed: refused'] },
    ]);
    await expect(holdContest([broken, sound], twoRounds)).rejects.toThrow('refused');
  },
);
