import type { OutgoingHttpHeader, OutgoingHttpHeaders, ServerResponse } from 'node:http';

type GivenHeaders = OutgoingHttpHeaders | OutgoingHttpHeader[];

function applyHeaders(response: ServerResponse, headers: GivenHeaders = {}): void {
  if (!Array.isArray(headers)) {
    for (const [name, value] of Object.entries(headers))
      if (value !== undefined) response.setHeader(name, value);
    return;
  }
  // A list is either pairs or names and values in turn, and may repeat a name.
  const flat = Array.isArray(headers[0]) ? headers.flat() : headers;
  for (let index = 0; index < flat.length; index += 2) response.removeHeader(String(flat[index]));
  for (let index = 0; index < flat.length; index += 2) {
    response.appendHeader(String(flat[index]), [flat[index + 1]].flat().map(String));
  }
}

/** Calls the listener once, when the status and headers are complete but can still be changed. */
export function beforeHead(response: ServerResponse, listener: () => void): void {
  const writeHead = response.writeHead as (this: ServerResponse, ...args: unknown[]) => ServerResponse;
  let called = false;
  response.writeHead = (status: number, reason?: string | GivenHeaders, headers?: GivenHeaders) => {
    if (called) return writeHead.call(response, status, reason, headers);
    called = true;
    response.statusCode = status;
    applyHeaders(response, typeof reason === 'string' ? headers : (reason ?? headers));
    listener();
    return typeof reason === 'string' && response.statusCode === status
      ? writeHead.call(response, status, reason)
      : writeHead.call(response, response.statusCode);
  };
}
