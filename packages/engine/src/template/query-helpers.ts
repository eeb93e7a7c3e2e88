import { compileJsonPath } from '@sidematch/json';
import { member, textOf } from './data.js';
import { type Helper, type Helpers, literalText } from './helper.js';

type Select = (text: string) => readonly unknown[];

/** `{{name 'path'}}` looks in the request's body, `{{name text 'path'}}` in any text; `all=true` gives a list. */
const selector = (compile: (path: string) => Select | Promise<Select>): Helper => ({
  arity: [1, 2],
  options: ['all'],
  async prepare({ literals, useBody }) {
    const select = await compile(literalText(literals.at(-1), 'the path'));
    const readsBody = literals.length === 1;
    if (readsBody) useBody();
    return ([source], { all }, { input }) => {
      const found = select(textOf(readsBody ? member(member(input.data, 'request'), 'body') : source));
      return all === true ? found : found[0];
    };
  },
});

export const QUERY_HELPERS: Helpers = {
  jsonPath: selector((path) => compileJsonPath(path).selectValues),
  xpath: selector(async (path) => (await import('@sidematch/xml')).compileXPath(path).select),
};
