import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { webUpstream } from './upstreams.js';
import { WAYS } from './ways.js';

describe.each(WAYS)('modes, $name', ({ enter }) => {
  test('each mode treats a matched and an unmatched request as the manual says', async () => {
    const upstream = await webUpstream((_request, reply) => reply.end('real'));
    const { url, server } = await enter(upstream, [
      { match: { path: '/known' }, respond: { body: 'mocked' } },
    ]);
    const answerTo = async (path) => {
      const reply = await fetch(url + path);
      return reply.ok ? reply.text() : 'miss';
    };
    const seen = {};
    for (const mode of ['spy', 'simulate', 'capture', 'capture-new', 'diff']) {
      await server.admin('POST', '/v1/reset');
      await server.admin('PUT', '/v1/mode', { mode });
      const answers = [await answerTo('/known'), await answerTo('/new')];
      const captured = parse((await server.admin('GET', '/v1/captures')).text).rules.map(
        ({ match }) => match.path,
      );
      seen[mode] = [...answers, captured, (await server.admin('GET', '/v1/diffs')).json.diffs.length];
    }
    expect(seen).toEqual({
      spy: ['mocked', 'real', [], 0],
      simulate: ['mocked', 'miss', [], 0],
      capture: ['real', 'real', ['/known', '/new'], 0],
      'capture-new': ['mocked', 'real', ['/new'], 0],
      diff: ['real', 'real', [], 1],
    });
  });
});
