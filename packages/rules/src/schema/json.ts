import * as z from 'zod/mini';
import { meaningOf } from '../spelled.js';
import { prepared } from './parts.js';

export const json = prepared(meaningOf, z.unknown());
