import type { RequestView } from './request-view.js';

/** Headers as an object, a `Headers`, a `Map` or a list of pairs. */
export type HeadersLike =
  | Iterable<readonly [string, string]>
  | { readonly [name: string]: string | number | readonly string[] | undefined };

/** The shape that Fetch, `node:http`, `node:http2`, Express and Fastify requests share with a plain object. */
export interface PlainRequest {
  /** `GET` by default. */
  readonly method?: string | undefined;
  /** A path with its query, or a whole URL. */
  readonly url?: string | URL | undefined;
  readonly headers?: HeadersLike | undefined;
  /** Text, bytes, `URLSearchParams`, or a value that stands for its JSON. */
  readonly body?: unknown;
}

/** Anything that extractors and predicates accept as a request. */
export type RequestLike = RequestView | PlainRequest;

/** What Node and its frameworks add, described here so that nothing is imported from them. */
export interface ServerRequest extends PlainRequest {
  /** Fastify's way to the Node request. */
  readonly raw?: ServerRequest;
  /** Express strips a router's mount path from `url`. */
  readonly originalUrl?: string;
  readonly rawHeaders?: readonly string[];
  readonly rawBody?: unknown;
  readonly socket?: { readonly encrypted?: boolean } | null;
  readonly stream?: { readonly endAfterHeaders?: boolean };
  readonly httpVersionMajor?: number;
  readonly readableEnded?: boolean;
  readonly pipe?: unknown;
}
