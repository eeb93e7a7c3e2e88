import { RequestView } from '@sidematch/extractors';
import { formatProblem, loadDocuments, loadRules, RuleTable } from '../src/index.js';

export async function problemsOf(text, file = 'r.yaml', limits = undefined) {
  return (await loadRules(text, { file, limits })).problems.map(formatProblem);
}

export async function rulesOf(text, file = 'r.yaml') {
  const { documents, problems } = await loadRules(text, { file });
  if (problems.length > 0) throw new Error(problems.map(formatProblem).join('\n'));
  return documents.flatMap(({ document }) => document.rules);
}

/** A table with one rule for each match. An entry's `id` is its place in the list. */
export async function tableOf(matches) {
  const value = { rules: matches.map((match) => ({ match })) };
  const { documents, problems } = await loadDocuments([{ value, locate: () => ({ file: 'test' }) }], {
    lenient: true,
  });
  if (problems.length > 0) throw new Error(problems.map(formatProblem).join('\n'));
  const entries = documents[0].rules.map((compiled, id) => ({ compiled, id }));
  return { entries, table: new RuleTable(entries) };
}

export function request(target, { method = 'GET', host = 'api.test', headers = [], body = '' } = {}) {
  const view = new RequestView({ method, target, scheme: 'http', rawHeaders: ['Host', host, ...headers] });
  view.setBody(body);
  return view;
}

export const context = (overrides = {}) => ({
  state: new Map(),
  bodyPending: false,
  isLive: () => true,
  ...overrides,
});

/** Repeatable choices (Park and Miller's generator). */
export function chooser(seed) {
  let state = seed;
  const below = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const pick = (items) => items[below(items.length)];
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  return { below, pick, some };
}
