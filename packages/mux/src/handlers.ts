import type { IncomingMessage, ServerResponse } from 'node:http';

/** Goes on to the next handler or, given an error, to the error phase. */
export type Next = (error?: unknown) => void;

/** Middleware as Express knows it. It may be async; a throw or a rejection starts the error phase. */
export type RequestHandler<Req = IncomingMessage, Res = ServerResponse> = (
  request: Req,
  response: Res,
  next: Next,
) => unknown;

/** Runs just before the status and headers are sent, and may change them. It must be synchronous. */
export type ResponseHandler<Req = IncomingMessage, Res = ServerResponse> = (
  request: Req,
  response: Res,
) => void;

/** Answers, or calls `next(error)` to pass the error on, or `next()` to recover and leave the mux. */
export type ErrorHandler<Req = IncomingMessage, Res = ServerResponse> = (
  error: unknown,
  request: Req,
  response: Res,
  next: Next,
) => unknown;

export interface Phases<Req = IncomingMessage, Res = ServerResponse> {
  request: RequestHandler<Req, Res>;
  response: ResponseHandler<Req, Res>;
  error: ErrorHandler<Req, Res>;
}

export type Handlers<Req, Res> = { readonly [Phase in keyof Phases]: Phases<Req, Res>[Phase][] } & {
  final?: (request: Req, response: Res) => unknown;
};
