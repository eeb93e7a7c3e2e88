// What only the runner needs. It is apart from ./internal, which must not load the template parser. None of it is public.
export { contentTypeOfFile } from './actions/content-type.js';
export { fromHeaderValue } from './http/headers.js';
export { Lookup, member, textOf } from './template/data.js';
export type { Vocabulary } from './template/expression.js';
export type { Helper } from './template/helper.js';
export { type Escaping, escapeMarkup, escapingFor } from './template/output.js';
export type { TemplateInput } from './template/scope.js';
export { compileTemplate, compileValueTemplate, HELPERS } from './template/template.js';
export { MASKED, Mask } from './traffic/mask.js';
