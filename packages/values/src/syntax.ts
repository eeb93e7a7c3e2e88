/** A value as a rule document spells it: text means `equal`, a list means any of, an object holds operators. */
export type ValueSyntax = string | readonly ValueSyntax[] | Operators;

/** Operator names and their operands, all of which must hold. */
export interface Operators {
  readonly [operator: string]: unknown;
}

/** The error for something that works in code but has no spelling in a rule. */
export function notSerialisable(what: string): TypeError {
  return new TypeError(`Cannot serialise ${what}: a rule has no way to say it`);
}
