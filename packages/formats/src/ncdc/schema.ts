import {
  atMostOne,
  badHeaderName,
  fields,
  flag,
  json,
  named,
  nonEmpty,
  quote,
  someText,
  status,
  text,
} from '@sidematch/rules/internal';
import * as z from 'zod/mini';

const METHODS = ['GET', 'POST', 'PUT', 'DELETE', 'PATCH', 'OPTIONS', 'HEAD'];

const endpoint = text((written) => {
  if (!written.startsWith('/')) return `must start with "/", and ${quote(written)} does not`;
  return /^[^?]*[{}]/.test(written) && 'has braces; a path parameter is written :name';
});

const shared = {
  type: z.optional(
    text(
      (name) =>
        !/^[\p{L}\p{N}_$][\p{L}\p{N}_$.-]*$/u.test(name) &&
        `must be the name of one type, not ${quote(name)}`,
    ),
  ),
  headers: z.optional(named(someText, badHeaderName)),
  body: z.optional(json),
  bodyPath: z.optional(someText),
};

const request = fields(
  {
    method: text(
      (name) =>
        !METHODS.includes(name.toUpperCase()) && `must be one of ${METHODS.join(', ')}, not ${quote(name)}`,
    ),
    endpoints: z.optional(z.union([endpoint, nonEmpty(endpoint)])),
    serveEndpoint: z.optional(endpoint),
    ...shared,
  },
  (has) =>
    atMostOne(has, ['body', 'bodyPath']) ||
    (has.endpoints === undefined &&
      has.serveEndpoint === undefined &&
      'needs "endpoints" or "serveEndpoint"'),
);

const response = fields(
  { code: status, ...shared, serveBody: z.optional(json), serveBodyPath: z.optional(someText) },
  (has) => atMostOne(has, ['body', 'bodyPath', 'serveBody', 'serveBodyPath']),
);

export const entrySchema = fields({ name: someText, serveOnly: z.optional(flag), request, response });

export type WrittenEntry = z.output<typeof entrySchema>;
