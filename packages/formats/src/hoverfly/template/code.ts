/** An expression in our template language. */
export interface Code {
  /** Gives its value as Hoverfly's helpers and output see it. */
  readonly text: string;
  /** Gives its value for a block or a lookup, where that can be a list or an object. */
  readonly data?: string | undefined;
  /** What it is, when the template spells it out. */
  readonly literal?: unknown;
  /** Its text never needs escaping. */
  readonly isSafe?: boolean;
}

export function quote(text: string): string {
  // Handlebars cannot end a string with a backslash.
  if (text.endsWith('\\')) return `(substring ${quote(`${text} `)} 0 -1)`;
  return `"${text.replaceAll('"', '\\"')}"`;
}

export const call = (helper: string, ...values: string[]): string => `(${[helper, ...values].join(' ')})`;

export const EMPTY: Code = { text: '""', isSafe: true };

export const safe = (text: string): Code => ({ text, isSafe: true });

/** Hoverfly prints a list as its items with nothing between them. */
export const structure = (data: string): Code => ({ text: call('flatten', data), data });

export const dataOf = ({ data, text }: Code): string => data ?? text;

export function memberOf(data: string, names: readonly string[]): string {
  return names.reduce(
    (parent, name) =>
      /^[\w./@]+$/.test(parent) && /^[a-z_]\w*$/i.test(name) && name !== 'this'
        ? `${parent}.${name}`
        : call('lookup', parent, quote(name)),
    data,
  );
}

/** A template that renders as exactly this text. */
export function asContent(text: string): string {
  if (!text.includes('{{')) return text;
  return text.replace(/([{\\]+)(\}*)/g, (whole, run: string) =>
    run.includes('{{') ? `{{{${quote(whole)}}}}` : whole,
  );
}
