import { expect, it } from 'vitest';
import { parseWrk } from './wrk.js';

const output = (problems = '') => `Running 2s test @ http://127.0.0.1:40001
  1 threads and 32 connections
  Thread Stats   Avg      Stdev     Max   +/- Stdev
    Latency   612.00us  301.11us   8.02ms   91.20%
    Req/Sec    50.21k     3.10k   55.00k    70.00%
  100420 requests in 2.00s, 16.38MB read
${problems}Requests/sec:  50187.25
Transfer/sec:      8.19MB
`;

it('reads a clean run', () => {
  expect(parseWrk(output())).toEqual({ requests: 100420, rate: 50187.25, socketErrors: 0, badStatuses: 0 });
});

it('counts every kind of socket error, and bad statuses', () => {
  const problems =
    '  Socket errors: connect 1, read 20, write 300, timeout 4000\n  Non-2xx or 3xx responses: 77\n';
  expect(parseWrk(output(problems))).toMatchObject({ socketErrors: 4321, badStatuses: 77 });
});

it('quotes output that holds no result', () => {
  expect(() => parseWrk('unable to connect to 127.0.0.1:1 Connection refused\n')).toThrow(
    'Connection refused',
  );
});
