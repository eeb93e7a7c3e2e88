import { type HeadersLike, viewOf } from '@sidematch/extractors';

export interface FormatOptions {
  /** Show credentials, which are masked otherwise. */
  readonly reveal?: boolean | undefined;
}

const CREDENTIAL = /authorization|cookie|api-?key|token|secret|password/i;

/** `x-user` as `X-User`. */
export function canonicalName(name: string): string {
  return name.toLowerCase().replace(/(?:^|-)[a-z]/g, (start) => start.toUpperCase());
}

function format(headers: HeadersLike, reveal: boolean): string {
  const { rawHeaders } = viewOf({ headers });
  const lines = new Map<string, string>();
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const name = canonicalName(rawHeaders[index] as string);
    const value = !reveal && CREDENTIAL.test(name) ? '***' : rawHeaders[index + 1];
    lines.set(name, lines.has(name) ? `${lines.get(name)},${value}` : `${name}: ${value}`);
  }
  // A control character in a value could forge a log line or drive a terminal.
  const showControl = (control: string) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return [...lines.keys()]
    .sort()
    .map((name) => lines.get(name)?.replace(/\p{Cc}/gu, showControl))
    .join('\n');
}

/**
 * Headers for a log: sorted, one `Name: a,b` line each, credentials masked. Nothing is read or formatted
 * until the result is printed, so a disabled log level costs nothing.
 * @example logger.debug('headers:\n%s', formatHeaders(request.headers))
 */
export function formatHeaders(
  headers: HeadersLike,
  options?: FormatOptions,
): { toString(): string; toJSON(): string } {
  const print = () => format(headers, options?.reveal === true);
  const lazy = { toString: print, toJSON: print, [Symbol.for('nodejs.util.inspect.custom')]: print };
  return lazy;
}
