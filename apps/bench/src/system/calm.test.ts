import { expect, it } from 'vitest';
import { calmRounds } from './calm.js';

const rounds = (shares) => async (index) => ({ result: index, stolen: shares[index] });

it('runs more rounds until enough were calm', async () => {
  expect(await calmRounds(2, 3600, rounds([0.2, 0.01, 0.5, 0, 0]))).toEqual({
    kept: [3, 1],
    all: [0, 1, 2, 3],
    remark: undefined,
  });
});

it('says so when its patience ends first', async () => {
  expect(await calmRounds(2, 0, rounds([0.2, 0.01, 0]))).toEqual({
    kept: [1, 0],
    all: [0, 1],
    remark: 'the host took up to 20% of a core',
  });
});
