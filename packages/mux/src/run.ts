import type { IncomingMessage, ServerResponse } from 'node:http';
import { beforeHead } from './before-head.js';
import type { Handlers, Next } from './handlers.js';

/** The reply when nothing else is left to answer. It never shows the error to the caller. */
function answer(response: ServerResponse, status: 404 | 500): void {
  if (response.writableEnded) return;
  if (response.headersSent) {
    response.destroy();
    return;
  }
  for (const name of response.getHeaderNames()) if (name.startsWith('content-')) response.removeHeader(name);
  response.statusCode = status;
  response.setHeader('content-type', 'text/plain; charset=utf-8');
  response.end(status === 404 ? 'Not Found\n' : 'Internal Server Error\n');
}

/** Calls a handler, and sends whatever it throws or rejects with to `fail`. */
function attempt(call: () => unknown, fail: (error: unknown) => void): void {
  const failWith = (error: unknown) => fail(error || new Error(`A handler failed with ${error}`));
  try {
    const result = call();
    if (result instanceof Promise) result.catch(failWith);
  } catch (error) {
    failWith(error);
  }
}

/** One request's way through one mux. */
export class Run<Req extends IncomingMessage, Res extends ServerResponse> {
  readonly #handlers: Handlers<Req, Res>;
  readonly #request: Req;
  readonly #response: Res;
  readonly #next: Next | undefined;
  #left = false;

  constructor(handlers: Handlers<Req, Res>, request: Req, response: Res, next: Next | undefined) {
    this.#handlers = handlers;
    this.#request = request;
    this.#response = response;
    this.#next = next;
  }

  /** The conditions hold. */
  enter(): void {
    // Each hook wraps the last, so response handlers run in reverse, as the way out of nested middleware does.
    for (const handler of this.#handlers.response) {
      beforeHead(this.#response, () => handler(this.#request, this.#response));
    }
    this.#step(0);
  }

  /** The conditions do not hold, so none of the mux's handlers has a say. */
  skip(): void {
    if (this.#next) this.#next();
    else answer(this.#response, 404);
  }

  /** An error that no error handler took. */
  giveUp(error: unknown): void {
    // A `next` without a parameter would treat a failed check, such as authentication, as passed.
    if (this.#next?.length && !this.#left) {
      this.#left = true;
      this.#next(error);
      return;
    }
    console.error(error);
    answer(this.#response, 500);
  }

  #step(index: number): void {
    const handler = this.#handlers.request[index];
    if (!handler) this.#leave(0);
    else
      this.#call(
        (next) => handler(this.#request, this.#response, next),
        () => this.#step(index + 1),
        0,
      );
  }

  #fail(error: unknown, index: number): void {
    const handler = this.#handlers.error[index];
    if (!handler) this.giveUp(error);
    else
      this.#call(
        (next) => handler(error, this.#request, this.#response, next),
        () => this.#leave(index + 1),
        index + 1,
      );
  }

  /** `errorIndex` is the error handler to start from, should this handler fail. */
  #call(handler: (next: Next) => unknown, proceed: () => void, errorIndex: number): void {
    let called = false;
    const next: Next = (error) => {
      if (called) return;
      called = true;
      if (!error) proceed();
      // Express's words for leaving a route or a router.
      else if (error === 'route' || error === 'router') this.#leave(errorIndex, error);
      else this.#fail(error, errorIndex);
    };
    attempt(
      () => handler(next),
      (error) => {
        called = true;
        this.#fail(error, errorIndex);
      },
    );
  }

  #leave(errorIndex: number, signal?: string): void {
    if (this.#left) {
      answer(this.#response, 500);
      return;
    }
    this.#left = true;
    const { final = () => answer(this.#response, 404) } = this.#handlers;
    attempt(
      () => (this.#next ? this.#next(signal) : final(this.#request, this.#response)),
      (error) => this.#fail(error, errorIndex),
    );
  }
}
