import * as z from 'zod/mini';
import { quote } from '../problem.js';
import { named, oneOrMore, text } from './parts.js';

const TOKEN = /^[!#$%&'*+.^_`|~0-9A-Za-z-]+$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these would split or corrupt a header
const CONTROL = /[\x00-\x08\x0a-\x1f\x7f]/;

export const badHeaderName = (name: string) =>
  !TOKEN.test(name) && `${quote(name)} is not a valid header name`;

export const oneLine = (value: string) =>
  CONTROL.test(value) && 'must not contain a line break or another control character';

const headerValue = text(oneLine);

export const headerMap = named(z.union([headerValue, z.array(headerValue)]), badHeaderName);

export const headerNames = oneOrMore(text(badHeaderName));
