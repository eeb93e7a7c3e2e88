import { expect, test } from 'vitest';
import { readRuleFile } from '../index.js';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT'];
const longer = (paths, segments) => paths.flatMap((path) => segments.map((segment) => `${path}/${segment}`));
const STEMS = [
  '',
  ...longer([''], ['a', 'b', 'c']),
  ...longer(longer([''], ['a', 'b', 'c']), ['a', 'b', 'c']),
];
const REQUESTS = longer(STEMS, ['a', 'b', 'c', '']).flatMap((path) =>
  METHODS.map((method) => `${method} ${path}`),
);
const PATHS = longer(['', '/a', '/b', '/{x}'], ['a', 'b', '{y}', '', '{$}', '{z...}']);

/** The requests that a pattern takes, by the definition in Go's manual. */
function takenBy({ method, route }) {
  const path = route
    .replace(/(?<=\/)(?:\{z\.\.\.\})?$/, '.*')
    .replace('{$}', '')
    .replace(/\{\w\}/g, '[^/]+');
  const pattern = new RegExp(`^(?:${{ '': '\\w+', GET: 'GET|HEAD' }[method] ?? method}) ${path}$`);
  return REQUESTS.filter((request) => pattern.test(request));
}

test('of every two patterns the narrower comes first, and they conflict if they overlap with neither narrower', async () => {
  const patterns = PATHS.flatMap((route) => ['', 'GET', 'HEAD'].map((method) => ({ method, route })));
  const taken = patterns.map(takenBy);
  for (const [index, one] of patterns.entries()) {
    for (const [otherIndex, other] of patterns.slice(0, index + 1).entries()) {
      const shared = taken[index].filter((request) => taken[otherIndex].includes(request)).length;
      const [isOneWithin, isOtherWithin] = [index, otherIndex].map((each) => taken[each].length === shared);
      const text = JSON.stringify({ endpoints: [one, other] });
      const { documents, problems } = await readRuleFile(text, { name: 'config.json' });
      expect(problems.length > 0, text).toBe(shared > 0 && isOneWithin === isOtherWithin);
      if (shared === 0 || problems.length > 0) continue;
      const { method, route } = isOneWithin ? one : other;
      expect(documents[0].document.rules.find(({ name }) => name).name, text).toBe(
        `${method} ${route}`.trim(),
      );
    }
  }
});
