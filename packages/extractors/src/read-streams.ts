/** The part of Node's `Readable` that is used here. */
export interface NodeStream {
  readonly destroyed: boolean;
  /** An HTTP/2 request that was cut off ends like a whole one, and only this tells them apart. */
  readonly aborted?: boolean;
  readonly readableDidRead: boolean;
  readonly readableLength: number;
  readonly readableEncoding: string | null;
  /** Nothing public says that the last byte has arrived without also ending the stream. */
  readonly _readableState: { readonly ended: boolean };
  read(size: number): Uint8Array | null;
  unshift(chunk: Uint8Array): void;
  on(event: string, listener: () => void): unknown;
  off(event: string, listener: () => void): unknown;
}

function concat(chunks: readonly Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** All the bytes, or `undefined` past the limit. */
export async function readWebStream(
  stream: ReadableStream<Uint8Array>,
  limit: number,
): Promise<Uint8Array | undefined> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > limit) {
      // Not awaited: one branch of a tee settles its cancellation only when the other ends.
      reader.cancel().catch(() => {});
      return undefined;
    }
  }
  return concat(chunks, size);
}

/** Takes the bytes out of a Node stream and puts them back before it can end, so the next reader gets them all. */
export function peekNodeStream(stream: NodeStream, limit: number): Promise<Uint8Array | undefined> {
  if (stream.destroyed || stream.readableDidRead || stream.readableEncoding)
    return Promise.resolve(undefined);

  return new Promise((resolve) => {
    const chunks: Uint8Array[] = [];
    let size = 0;

    const finish = (whole: boolean) => {
      stream.off('readable', take);
      stream.off('close', giveUp);
      const bytes = concat(chunks, size);
      if (size > 0 && !stream.destroyed) stream.unshift(bytes);
      resolve(whole && !stream.aborted ? bytes : undefined);
    };
    const giveUp = () => finish(false);
    const take = (): boolean => {
      while (stream.readableLength > 0 && size <= limit) {
        // Asking for exactly what is buffered never makes the stream emit `end`.
        const chunk = stream.read(stream.readableLength);
        if (!chunk) break;
        chunks.push(chunk);
        size += chunk.length;
      }
      if (size <= limit && !stream._readableState.ended) return false;
      finish(size <= limit);
      return true;
    };

    // With a read under way, a `readable` listener starts none of its own, which would end an empty stream.
    if (!stream._readableState.ended) stream.read(0);
    if (take()) return;
    stream.on('readable', take);
    stream.on('close', giveUp);
  });
}
