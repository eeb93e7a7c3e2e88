import { type Destination, headerValue, type RequestHead, withHeaders } from '@sidematch/engine/internal';
import { RequestView } from '@sidematch/extractors';
import type { Client } from './client.js';
import { acceptsTrailers, listValues, withoutHopFields } from './hop-by-hop.js';
import { Http1RequestHead } from './http1/heads.js';

const SLASH = 47;
const ABSOLUTE_TARGET = /^(https?):\/\/([^/?#]+)(.*)$/i;
const AUTHORITY = /^(?:\[([\da-f:.]+)\]|([^\s:/?#@[\]]+))(?::(\d{1,5})?)?$/i;

/** A request that is well-formed, but not one that this port will serve. */
export class Refusal extends Error {
  readonly status: 400 | 403;

  constructor(status: 400 | 403, message: string) {
    super(message);
    this.status = status;
  }
}

export interface Route {
  readonly request: RequestView;
  readonly destination: Destination | undefined;
  readonly isDirect: boolean;
}

export function parseAuthority(authority: string, defaultPort?: number): { host: string; port: number } {
  const [, ipv6, name, portText] = AUTHORITY.exec(authority) ?? [];
  const host = ipv6 ?? name;
  const port = portText === undefined ? defaultPort : Number(portText);
  if (host === undefined || !port || port > 65535)
    throw new Refusal(400, 'the target is not a valid host and port');
  return { host: host.toLowerCase(), port };
}

export function assertMayProxy(client: Client): void {
  if (!client.mayProxy)
    throw new Refusal(403, 'this port is no proxy for this caller; see --allow-proxy-from');
}

/** Works out what a request is about, and where it was headed. */
export function routeOf(client: Client, { method, target, rawHeaders }: RequestHead): Route {
  const { scheme, direction, destination, way } = client;
  if (way !== 'direct') {
    const request = new RequestView({
      method,
      target,
      rawHeaders,
      scheme,
      direction,
      port: destination?.port,
    });
    return { request, destination, isDirect: false };
  }
  if (target.charCodeAt(0) === SLASH || target === '*') {
    return {
      request: new RequestView({
        method,
        target,
        rawHeaders,
        scheme,
        direction,
        isDirect: true,
        port: client.port,
      }),
      destination,
      isDirect: true,
    };
  }
  const [, targetScheme, authority] = ABSOLUTE_TARGET.exec(target) ?? [];
  if (authority === undefined)
    throw new Refusal(400, 'the target is neither a path nor an http or https URL');
  assertMayProxy(client);
  const secure = targetScheme?.length === 'https'.length;
  const { host, port } = parseAuthority(authority, secure ? 443 : 80);
  return {
    request: new RequestView({
      method,
      target,
      rawHeaders,
      scheme: secure ? 'https' : 'http',
      direction: 'outbound',
    }),
    destination: { host, port, secure, authority },
    isDirect: false,
  };
}

/** Whether `destination` is the very server that the client believes it is talking to. */
export function isPaired(client: Client, destination: Destination): boolean {
  return client.way !== 'direct' && destination === client.destination;
}

/** The head to send on: the same object, and so the same bytes, unless a proxy has to change something. */
export function onwardHead(client: Client, head: RequestHead, destination: Destination): RequestHead {
  if (isPaired(client, destination)) return head;
  const { authority, basePath } = destination;
  const isPlain =
    head instanceof Http1RequestHead && !head.hasHopFields && head.target.charCodeAt(0) === SLASH;
  if (isPlain && authority === undefined && basePath === undefined) return head;

  const path = ABSOLUTE_TARGET.exec(head.target)?.[3] ?? head.target;
  const target = path === '*' ? path : (basePath ?? '') + (path.startsWith('/') ? path : `/${path}`);
  let rawHeaders = withoutHopFields(head.rawHeaders, 'proxy-authorization');
  if (authority !== undefined && headerValue(rawHeaders, 'host') !== authority) {
    rawHeaders = withHeaders(rawHeaders, ['Host', authority]);
    rawHeaders.unshift(...rawHeaders.splice(-2));
  }
  rawHeaders.push(...ownHopFields(head));
  return { method: head.method, target, version: head.version, rawHeaders };
}

function ownHopFields({ rawHeaders, version }: RequestHead): string[] {
  const fields: string[] = [];
  const options: string[] = version === '1.0' ? ['keep-alive'] : [];
  const codings = listValues(rawHeaders, 'transfer-encoding');
  if (codings.length > 0) fields.push('Transfer-Encoding', codings.join(', '));
  if (acceptsTrailers(rawHeaders)) {
    fields.push('TE', 'trailers');
    options.push('TE');
  }
  // An accepted offer of h2c or TLS would carry every later request past the rules.
  const upgrade = headerValue(rawHeaders, 'upgrade');
  if (upgrade !== undefined && !/^(?:h2c|tls\/)/i.test(upgrade)) {
    fields.push('Upgrade', upgrade);
    options.push('Upgrade');
  }
  return options.length > 0 ? [...fields, 'Connection', options.join(', ')] : fields;
}
