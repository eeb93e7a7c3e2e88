import {
  type Located,
  type Problem,
  parseData,
  type Respond,
  type Rule,
  RuleError,
  toJsonData,
} from '@sidematch/rules';
import type { FormatInput, Translation } from '../format.js';
import { PRIORITIES } from '../openapi/priorities.js';
import { Origins } from '../origins.js';
import { isCallBody, isPhp } from './format.js';
import { toMatch } from './matchers.js';
import { Part } from './part.js';
import { toRespond } from './respond.js';

const problem = (json: { status: number; [key: string]: unknown }): Respond => ({
  status: json.status,
  headers: { 'Content-Type': 'application/problem+json' },
  json,
});

const NOT_FOUND = problem({ type: 'about:blank', title: 'Not found', status: 404 });

const UNDEFINED_OPERATION: Rule = {
  priority: PRIORITIES.undefinedOperation,
  match: { operation: { exists: true } },
  respond: problem({
    title: 'Response Not Defined',
    status: 522,
    detail: 'the request is valid, but its operation has no response',
  }),
};

async function read(
  input: FormatInput,
): Promise<{ documents: readonly Located[]; problems: readonly Problem[] }> {
  const { text, place, name: file, limits } = input;
  if (!isPhp(input)) return parseData(text, { file, place, limits });
  try {
    return { documents: [(await import('./php.js')).readPhp(text, place)], problems: [] };
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    return { documents: [], problems: error.problems };
  }
}

function rulesOf(operation: string, part: Part): { rule: Rule; origin: Part }[] {
  part.entries(['default', 'matchers']);
  const matchers = part.get('matchers');
  const isEmpty = matchers.isAbsent || (Array.isArray(matchers.value) && matchers.value.length === 0);
  const special = (isEmpty ? [] : matchers.items()).map((origin, index) => {
    origin.entries(['matcher', 'response']);
    const match = { operation, ...toMatch(origin.get('matcher')) };
    return {
      origin,
      rule: { name: `${operation}:${index + 1}`, match, respond: toRespond(origin.get('response')) },
    };
  });
  const origin = part.get('default');
  if (origin.isAbsent) {
    part.refuse('needs a "default" with a "response", for the requests that no matcher takes');
    return [];
  }
  origin.entries(['response']);
  return [
    ...special,
    { origin, rule: { name: operation, match: { operation }, respond: toRespond(origin.get('response')) } },
  ];
}

export async function translate(input: FormatInput): Promise<Translation> {
  const parsed = await read(input);
  if (parsed.problems.length > 0) return { documents: [], problems: parsed.problems };
  const problems: Problem[] = [];
  const origins = new Origins(input.place(0));
  const rules: Rule[] = [];
  for (const source of parsed.documents) {
    const config = new Part(source, problems, await toJsonData(source.value), []);
    if (isCallBody(config.value)) {
      config.refuse(
        'must map each operationId to its responses; this is the body of a POST to /operation/{id} or /operation/{id}/matcher',
      );
      continue;
    }
    for (const { rule, origin } of config.entries().flatMap(([id, part]) => rulesOf(id, part))) {
      origins.note(['rules', rules.push(rule) - 1], () => origin.position);
    }
  }
  if (problems.length > 0) return { documents: [], problems };
  return { documents: [origins.located({ unmatched: NOT_FOUND, rules: [...rules, UNDEFINED_OPERATION] })] };
}
