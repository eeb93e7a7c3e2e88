import { decodeContent } from './http/content-coding.js';
import { headerValue } from './http/headers.js';
import type { Stats } from './traffic/stats.js';
import type { Visit } from './visit.js';

/** A mock waits this long for the rest of a small body, so that the journal has it when the reply arrives. */
const BODY_GRACE_MS = 250;

/** A gRPC call may stream for as long as it lives, and its frames are not text. */
function isGrpc({ exchange }: Visit): boolean {
  return /^application\/grpc(?:$|[+;])/.test(headerValue(exchange.head.rawHeaders, 'content-type') ?? '');
}

/** Holds the body for rules to read, then calls `proceed`. Past `limit` they see none, and it streams on whole. */
export function readBody(visit: Visit, limit: number, stats: Stats, proceed: () => void): void {
  const { exchange } = visit;
  const { body, request } = exchange;
  const settle = (held: Buffer | undefined): void => {
    if (visit.isOver) return;
    const decoded = held ? decodeContent(held, request.rawHeaders, limit) : 'too-large';
    if (typeof decoded === 'string') stats.unreadBodies[decoded]++;
    else request.setBody(decoded);
    proceed();
  };
  if (!body || isGrpc(visit)) proceed();
  else if (Number(headerValue(request.rawHeaders, 'content-length')) > limit) settle(undefined);
  else {
    exchange.sendContinue();
    body.hold(limit, settle);
  }
}

/** Whether a reply should wait a moment for a body that nothing needs but the journal. */
export function isBodyOnItsWay(visit: Visit): boolean {
  const { body, awaitsContinue } = visit.exchange;
  return body !== undefined && !body.ended && !awaitsContinue && !isGrpc(visit);
}

export function awaitBody(visit: Visit, limit: number): Promise<void> {
  return new Promise((resolve) => {
    visit.wait(BODY_GRACE_MS).then(resolve);
    visit.exchange.body?.hold(limit, () => resolve());
  });
}
