import {
  compileTemplate,
  compileValueTemplate,
  type Escaping,
  type Vocabulary,
} from '@sidematch/engine/internal/runner';
import { isMapping } from '@sidematch/rules/internal';
import type { Round } from './round.js';
import type { Site, Written } from './site.js';

/** Gives a value for each round. One that is the same for all has it as `fixed`. */
export type Render<T> = ((round: Round) => T) & { readonly fixed?: { readonly value: T } };

export const fixed = <T>(value: T): Render<T> => Object.assign(() => value, { fixed: { value } });

/** Works `join` out once if no part varies. */
export function combine<Parts extends readonly unknown[], T>(
  parts: { readonly [Index in keyof Parts]: Render<Parts[Index]> },
  join: (values: Parts) => T,
): Render<T> {
  const all: readonly Render<unknown>[] = parts;
  const joinEach = (get: (part: Render<unknown>) => unknown) => join(all.map(get) as unknown as Parts);
  if (all.every((part) => part.fixed)) return fixed(joinEach((part) => part.fixed?.value));
  return (round) => joinEach((part) => part(round));
}

export const hasTags = (text: string) => text.includes('{{');

/** Without a vocabulary, as for the requests of rules, braces are only text. */
export async function compileText(
  { value, site }: Written<string>,
  vocabulary: Vocabulary | undefined,
  escaping: Escaping = 'none',
): Promise<Render<string>> {
  if (!vocabulary || !hasTags(value)) return fixed(value);
  const template = await site.attempt(() => compileTemplate(value, vocabulary, escaping));
  return (round) => template?.render(round.input) ?? '';
}

/** Rebuilds a list or a mapping from its compiled members. */
export async function compileMembers(
  value: readonly unknown[] | Record<string, unknown>,
  site: Site,
  compile: (member: Written<unknown>, name: string) => Promise<Render<unknown>>,
): Promise<Render<unknown>> {
  const isList = Array.isArray(value);
  const names = Object.keys(value);
  const members = await Promise.all(
    Object.entries(value).map(([name, member]) =>
      compile({ value: member, site: site.at(isList ? Number(name) : name) }, name),
    ),
  );
  return combine(members, (values) =>
    isList ? values : Object.fromEntries(names.map((name, index) => [name, values[index]])),
  );
}

/** A JSON value whose strings may hold tags. One that is a single tag gives that tag's value, with its type. */
export async function compileJson(
  { value, site }: Written<unknown>,
  vocabulary: Vocabulary | undefined,
): Promise<Render<unknown>> {
  if (!vocabulary) return fixed(value);
  if (Array.isArray(value) || isMapping(value))
    return compileMembers(value, site, (member) => compileJson(member, vocabulary));
  if (typeof value !== 'string' || !hasTags(value)) return fixed(value);
  const template = await site.attempt(() => compileValueTemplate(value, vocabulary));
  return (round) => template?.render(round.input) ?? '';
}
