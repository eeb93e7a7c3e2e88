import type { Compiled } from '../actions/situation.js';
import { escapingFor } from './output.js';
import { inputOf, RULE_VOCABULARY } from './request-data.js';
import { compileTemplate, compileValueTemplate, type Template } from './template.js';

function forRule<Result>({ readsBody, render }: Template<Result>): Compiled<Result> {
  return { readsBody, run: (situation) => render(inputOf(situation)) };
}

export async function compileRuleText(
  text: string,
  contentType: string | undefined,
): Promise<Compiled<string>> {
  return forRule(await compileTemplate(text, RULE_VOCABULARY, escapingFor(contentType)));
}

export async function compileRuleValue(text: string): Promise<Compiled<unknown>> {
  return forRule(await compileValueTemplate(text, RULE_VOCABULARY));
}
