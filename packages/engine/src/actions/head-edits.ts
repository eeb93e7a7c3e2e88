import { type RawHeaders, withHeaders } from '../http/headers.js';
import { Reply } from '../http/reply.js';
import type { Situation } from './situation.js';

/** What a reply's templates have asked for with `setStatus` and `setHeader`. */
export interface HeadEdits {
  status?: number;
  headers: RawHeaders;
}

const edits = new WeakMap<Situation, HeadEdits>();

export function headEditsOf(situation: Situation): HeadEdits {
  const known = edits.get(situation) ?? { headers: [] };
  edits.set(situation, known);
  return known;
}

export function withHeadEdits(reply: Reply, situation: Situation): Reply {
  const asked = edits.get(situation);
  if (!asked) return reply;
  const { status = reply.status, headers } = asked;
  return new Reply(status, withHeaders(reply.rawHeaders, headers), reply.body, reply.trailers);
}
