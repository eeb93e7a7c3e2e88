// Apart from ./internal, so that only those who render templates load their parser. None of it is public.
export { Lookup, member, textOf } from './template/data.js';
export type { Vocabulary } from './template/expression.js';
export type { Helper } from './template/helper.js';
export { type Escaping, escapingFor } from './template/output.js';
export type { TemplateInput } from './template/scope.js';
export { compileTemplate, compileValueTemplate, HELPERS } from './template/template.js';
