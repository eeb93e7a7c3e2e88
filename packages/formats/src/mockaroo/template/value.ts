/**
 * What is known at load about a Go value. `context` and `faker` exist only then; `headers` and `form` map a name to
 * a list; `json` is any part of a request's body.
 */
export type Kind = 'context' | 'faker' | 'headers' | 'form' | 'variables' | 'list' | 'json' | 'scalar';

export interface Value {
  readonly kind: Kind;
  /** A Handlebars expression. */
  readonly code: string;
  readonly literal?: string | number | boolean | null;
  /** It is the template's own text, or escaped already, and so is inserted as it stands. */
  readonly isRaw?: boolean;
  /** It is quoted already, as JSON needs. */
  readonly isJson?: boolean;
}

export const scalar = (code: string): Value => ({ kind: 'scalar', code });

export const call = (helper: string, ...values: readonly (Value | string)[]): string =>
  `(${[helper, ...values.map((value) => (typeof value === 'string' ? value : codeOf(value)))].join(' ')})`;

function codeOf({ kind, code }: Value): string {
  if (kind === 'context' || kind === 'faker')
    throw new Error(`${kind === 'faker' ? '.Fake' : 'the whole context'} as a value has no translation`);
  return code;
}

function quoted(text: string): string {
  if (!/[\\\0]|\{\{|\}\}/.test(text))
    return text.includes("'") ? `"${text.replaceAll('"', '\\"')}"` : `'${text}'`;
  // Handlebars' strings have no escapes for these.
  return `(urlDecode '${text.replace(/[%'\\\0{}]/g, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`)}')`;
}

export function literal(value: string | number | boolean | null): Value {
  const written =
    String(value).includes('e-') && typeof value === 'number' ? call('number', `'${value}'`) : String(value);
  return {
    kind: 'scalar',
    code: typeof value === 'string' ? quoted(value) : written,
    literal: value,
    isRaw: true,
  };
}

/** As Go prints it. */
export const printed = (value: Value): string =>
  value.kind === 'scalar' ? value.code : call('goText', value);

/** As Go tests it: an empty map is false. */
export const truth = (value: Value): string => (value.kind === 'scalar' ? value.code : call('filled', value));

/** What a member of this holds. */
export function memberKind({ kind }: Value): Kind {
  if (kind === 'headers' || kind === 'form') return 'list';
  return kind === 'json' ? 'json' : 'scalar';
}

export function expectCount(name: string, values: readonly unknown[], fewest: number, most = fewest): void {
  if (values.length >= fewest && values.length <= most) return;
  const count = fewest === most ? fewest : `${fewest} ${Number.isFinite(most) ? `to ${most}` : 'or more'}`;
  throw new Error(`${name} takes ${count} argument${most === 1 ? '' : 's'}, not ${values.length}`);
}
