import type { Pair, RequestView } from '@sidematch/extractors';
import { formPairs } from '@sidematch/extractors/internal';
import { compileJsonPath } from '@sidematch/json';
import { headEditsOf } from '../actions/head-edits.js';
import type { Situation } from '../actions/situation.js';
import { fromHeaderValue, headerPairs } from '../http/headers.js';
import { Lookup, member } from './data.js';
import type { Vocabulary } from './expression.js';
import type { TemplateInput } from './scope.js';
import { HELPERS } from './template.js';

const WHOLE_DOCUMENT = compileJsonPath('$');

function pairLookup(pairs: readonly Pair[], normalise = (name: string) => name): Lookup {
  const getAll = (name: string) => pairs.filter(([key]) => key === normalise(name)).map(([, value]) => value);
  return new Lookup(
    (name) => pairs.find(([key]) => key === normalise(name))?.[1],
    () => pairs.map(([name, value]) => [name, value]),
    getAll,
  );
}

function headerLookup({ rawHeaders }: RequestView): Lookup {
  const pairs = headerPairs(rawHeaders).map(
    ([name, value]): Pair => [name.toLowerCase(), fromHeaderValue(value)],
  );
  return pairLookup(pairs, (name) => name.toLowerCase());
}

/** Numbered as in a rule's `segments`: 1 is the first and -1 the last. */
function segmentLookup({ segments }: RequestView): Lookup {
  return new Lookup(
    (name) =>
      /^-?[1-9]\d*$/.test(name) ? segments.at(Number(name) - (name.startsWith('-') ? 0 : 1)) : undefined,
    () => segments.map((segment, index) => [String(index + 1), segment]),
  );
}

const FIELDS: Readonly<Record<string, (situation: Situation) => unknown>> = {
  method: ({ request }) => request.method,
  scheme: ({ request }) => request.scheme,
  host: ({ request }) => request.host,
  port: ({ request }) => request.port,
  path: ({ request }) => request.path,
  uri: ({ request }) => request.uri,
  url: ({ request }) => `${request.scheme}://${request.authority}${request.uri}`,
  protocol: ({ version }) => `HTTP/${version}`,
  remoteAddress: ({ remoteAddress }) => remoteAddress,
  params: (situation) => situation.params,
  segments: ({ request }) => segmentLookup(request),
  query: ({ request }) => pairLookup(request.queryPairs),
  headers: ({ request }) => headerLookup(request),
  cookies: ({ request }) => pairLookup(request.cookiePairs),
  form: ({ request }) => pairLookup(formPairs(request) ?? []),
  body: ({ request }) => request.bodyText,
  json: ({ request }) => WHOLE_DOCUMENT.selectValues(request.bodyText ?? '')[0],
};

export const RULE_VOCABULARY: Vocabulary = {
  names: { request: Object.keys(FIELDS), state: undefined },
  helpers: HELPERS,
};

/** What a rule's templates see. */
export function inputOf(situation: Situation): TemplateInput {
  const { state, random } = situation;
  const field = (name: string): unknown =>
    (member(FIELDS, name) as (typeof FIELDS)[string] | undefined)?.(situation);
  const request = new Lookup(field, () => Object.keys(FIELDS).map((name) => [name, field(name)]));
  const stateLookup = new Lookup(
    (name) => state.get(name),
    () => [...state],
  );
  return { data: { request, state: stateLookup }, random, head: () => headEditsOf(situation) };
}
