import { Extractor, type RequestView, viewOf } from '@sidematch/extractors';

const part = (key: string, label: string, readOne: (view: RequestView) => string) =>
  new Extractor({
    part: key,
    label,
    read: (request) => [readOne(viewOf(request))],
    toMatch: (value) => ({ [key]: value }),
  });

const compare = (one: string, other: string) => (one < other ? -1 : Number(one > other));

export const DIRECT = part('direct', 'direct', (view) => String(view.isDirect));

export const HOST_AND_PATH = part(
  'hostAndPath',
  'host and path',
  (view) => view.authority.toLowerCase() + view.path,
);

/** Decoded and sorted, so that neither escapes nor order matter. */
export const QUERY_STRING = part('queryString', 'query string', (view) =>
  [...view.queryPairs]
    .sort(([name, value], [otherName, otherValue]) => compare(name, otherName) || compare(value, otherValue))
    .map(([name, value]) => `${name}=${value}`)
    .join('&'),
);

export function queryInAnyCase(name: string): Extractor {
  const wanted = name.toLowerCase();
  return new Extractor({
    part: 'query',
    name,
    read: (request) =>
      viewOf(request).queryPairs.flatMap(([key, value]) => (key.toLowerCase() === wanted ? value : [])),
    toMatch: (value) => ({ allOf: [{ query: { [name]: value }, ignoreQueryCase: true }] }),
  });
}
