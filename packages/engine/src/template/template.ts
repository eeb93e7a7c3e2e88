import { COLLECTION_HELPERS } from './collection-helpers.js';
import { EFFECT_HELPERS } from './effect-helpers.js';
import { compileCall, type Place, type Vocabulary } from './expression.js';
import { FORMAT_HELPERS } from './format-helpers.js';
import type { Helpers } from './helper.js';
import { type Escaping, JsonText, Output } from './output.js';
import { parseTemplate } from './parse.js';
import { QUERY_HELPERS } from './query-helpers.js';
import { RANDOM_HELPERS } from './random-helpers.js';
import { Scope, type TemplateInput } from './scope.js';
import { compileProgram } from './statement.js';
import { TEXT_HELPERS } from './text-helpers.js';
import { TIME_HELPERS } from './time-helper.js';

export const HELPERS: Helpers = {
  ...TEXT_HELPERS,
  ...COLLECTION_HELPERS,
  ...FORMAT_HELPERS,
  ...QUERY_HELPERS,
  ...TIME_HELPERS,
  ...RANDOM_HELPERS,
  ...EFFECT_HELPERS,
};

export interface Template<Result> {
  readonly readsBody: boolean;
  render(input: TemplateInput): Result;
}

async function compileWith<Result>(
  vocabulary: Vocabulary,
  compile: (place: Place) => Promise<(scope: Scope) => Result>,
): Promise<Template<Result>> {
  let readsBody = false;
  const useBody = (): void => {
    readsBody = true;
  };
  const run = await compile({ vocabulary, blockParams: [], depth: 0, useBody });
  return { readsBody, render: (input) => run(new Scope(input, input.data)) };
}

/**
 * Compiles Handlebars to closures. Nothing is turned into JavaScript, and every name, helper and
 * literal argument is checked here, so that a mistake surfaces at load.
 */
export function compileTemplate(
  text: string,
  vocabulary: Vocabulary,
  escaping: Escaping,
): Promise<Template<string>> {
  return compileWith(vocabulary, async (place) => {
    const program = await compileProgram(parseTemplate(text), place);
    return (scope) => {
      const output = new Output(escaping);
      program(scope, output);
      return output.text;
    };
  });
}

/** For a string inside a JSON value. One that is a single tag gives that tag's value, with its type. */
export async function compileValueTemplate(text: string, vocabulary: Vocabulary): Promise<Template<unknown>> {
  const [only, ...others] = parseTemplate(text).body;
  if (only?.type !== 'MustacheStatement' || others.length > 0)
    return compileTemplate(text, vocabulary, 'none');
  return compileWith(vocabulary, async (place) => {
    const evaluate = await compileCall(only, place);
    return (scope) => {
      const value = evaluate(scope);
      if (value instanceof JsonText) return value.value;
      return value === undefined ? '' : value;
    };
  });
}
