import { expect, it } from 'vitest';
import { parseCoreList, parseCpuSeconds, parseExposedPorts } from './proc.js';

it('adds user and system time, whatever the name holds', () => {
  expect(parseCpuSeconds('7 (a) b (c) S 1 7 7 0 -1 4194304 90 0 0 0 150 25 999 999 20 0 1')).toBe(1.75);
});

it('reads lists of cores', () => {
  expect(parseCoreList('0-2,5,8-9')).toEqual([0, 1, 2, 5, 8, 9]);
});

it("finds a process's listeners beyond loopback", () => {
  const sockets = [
    ['0100007F:0001', '0A', 1],
    ['0000000000000000FFFF00000100007F:0002', '0A', 1],
    ['00000000000000000000000001000000:0003', '0A', 1],
    ['00000000:0004', '0A', 1],
    ['00000000000000000000000000000000:0005', '0A', 1],
    ['0200000A:0006', '01', 1],
    ['00000000:0007', '0A', 2],
  ];
  const table = sockets.map(
    ([local, state, inode]) => ` 0: ${local} 00000000:0000 ${state} 0:0 0:0 0 0 0 ${inode} 1`,
  );
  expect(parseExposedPorts(table.join('\n'), ['1'])).toEqual([4, 5]);
});
