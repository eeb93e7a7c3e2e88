export interface ClientHello {
  /** In lower case. */
  readonly serverName: string | undefined;
  /** The ALPN offer. */
  readonly protocols: readonly string[];
}

const HANDSHAKE_RECORD = 0x16;
const RECORD_HEADER_BYTES = 5;
const CLIENT_HELLO = 1;
const HANDSHAKE_HEADER_BYTES = 4;
const VERSION_AND_RANDOM_BYTES = 34;
const SERVER_NAME = 0;
const ALPN = 16;

/** Reads length-prefixed fields; throws a RangeError past the end. */
class Cursor {
  #bytes: Buffer;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get isAtEnd(): boolean {
    return this.#bytes.length === 0;
  }

  take(count: number): Buffer {
    if (count > this.#bytes.length) throw new RangeError('a field runs past the end of the hello');
    const taken = this.#bytes.subarray(0, count);
    this.#bytes = this.#bytes.subarray(count);
    return taken;
  }

  number(size: number): number {
    return this.take(size).readUIntBE(0, size);
  }

  field(lengthSize: number): Buffer {
    return this.take(this.number(lengthSize));
  }
}

/** Reads the start of a TLS connection (RFC 8446, 4.1.2). Gives nothing for what is not a valid hello. */
export function readClientHello(bytes: Buffer): ClientHello | 'incomplete' | undefined {
  const fragments: Buffer[] = [];
  let offset = 0;
  // One hello may be spread over several records.
  while (bytes[offset] === HANDSHAKE_RECORD && offset + RECORD_HEADER_BYTES <= bytes.length) {
    const start = offset + RECORD_HEADER_BYTES;
    offset = start + bytes.readUInt16BE(offset + 3);
    fragments.push(bytes.subarray(start, offset));
  }
  const message = Buffer.concat(fragments);
  if (message.length > 0 && message[0] !== CLIENT_HELLO) return undefined;
  const end =
    HANDSHAKE_HEADER_BYTES + (message.length < HANDSHAKE_HEADER_BYTES ? 0 : message.readUIntBE(1, 3));
  if (message.length < end)
    return offset >= bytes.length || bytes[offset] === HANDSHAKE_RECORD ? 'incomplete' : undefined;
  try {
    return readBody(new Cursor(message.subarray(HANDSHAKE_HEADER_BYTES, end)));
  } catch {
    return undefined;
  }
}

function readBody(hello: Cursor): ClientHello {
  hello.take(VERSION_AND_RANDOM_BYTES);
  hello.field(1); // session id
  hello.field(2); // cipher suites
  hello.field(1); // compression methods
  const extensions = new Cursor(hello.isAtEnd ? Buffer.alloc(0) : hello.field(2));
  const protocols: string[] = [];
  let serverName: string | undefined;
  while (!extensions.isAtEnd) {
    const type = extensions.number(2);
    const extension = new Cursor(extensions.field(2));
    if (type === SERVER_NAME) {
      const names = new Cursor(extension.field(2));
      names.take(1); // the kind of name; only host names exist
      const name = names.field(2).toString('latin1').toLowerCase();
      if (/^[\w.-]{1,253}$/.test(name)) serverName = name;
    } else if (type === ALPN) {
      const offer = new Cursor(extension.field(2));
      while (!offer.isAtEnd) protocols.push(offer.field(1).toString('latin1'));
    }
  }
  return { serverName, protocols };
}
