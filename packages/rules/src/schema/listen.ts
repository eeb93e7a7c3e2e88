import * as z from 'zod/mini';
import type { RuleDocument } from '../model.js';
import { fields, key, numeric, type Schema, someText } from './parts.js';

const port = numeric('a port from 1 to 65535', { min: 1, max: 65535, whole: true });

export const listen: Schema<NonNullable<RuleDocument['listen']>> = z.union([
  port,
  fields({
    port,
    tls: key(fields({ cert: someText, key: someText }), 'PEM files with which the port speaks HTTPS.'),
  }),
]);

export const requestLog: Schema<NonNullable<RuleDocument['requestLog']>> = z.union([
  someText,
  fields({
    file: someText,
    format: key(z.enum(['journal', 'mockaroo']), 'The keys of each line; "journal" when absent.'),
  }),
]);
