import type { ValueList } from '@sidematch/values';
import { Extractor, type ExtractorLike, toExtractor } from './extractor.js';
import type { RequestLike } from './request-like.js';
import { beforeUpperCasing } from './upper-case-syntax.js';

/**
 * Whatever it is given, so that a predicate can test plain text.
 * @example identity().extract('text') // 'text'
 */
export function identity<Value = string>(): Extractor<Value, Value> {
  return new Extractor({ part: 'value', read: (input) => (input == null ? [] : [input]) });
}

/**
 * Passes each value through a function; returning nothing drops the value. It cannot be serialised.
 * @example map(header('authorization'), (value) => value.split(' ')[1])
 */
export function map<Input = RequestLike, Output = string>(
  source: ExtractorLike<Input>,
  change: (value: string) => Output | null | undefined,
): Extractor<Input, Output> {
  const inner = toExtractor(source);
  return new Extractor({
    part: inner.part,
    name: inner.name,
    label: `${inner} through ${change.name || 'a function'}`,
    readsBody: inner.readsBody,
    read: (input) =>
      inner
        .read(input)
        ?.map((value) => change(value))
        .filter((value) => value !== undefined && value !== null),
  });
}

/**
 * Each value in upper case. It serialises as `ignoreCase` where that means the same.
 * @example upperCase(query('sort')).extract({ url: '/?sort=asc' }) // 'ASC'
 */
export function upperCase<Input = RequestLike>(source: ExtractorLike<Input>): Extractor<Input> {
  const inner = toExtractor(source);
  const label = `${inner} in upper case`;
  return new Extractor({
    part: inner.part,
    name: inner.name,
    label,
    readsBody: inner.readsBody,
    read: (input) => {
      const list: ValueList | undefined = inner.read(input);
      const upper = list?.map((value) => value.toUpperCase());
      return upper && list?.implied ? Object.assign(upper, { implied: true }) : upper;
    },
    toMatch: (value) => inner.toMatch(beforeUpperCasing(value, label)),
  });
}
