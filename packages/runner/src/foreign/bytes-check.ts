import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { type Check, UNREADABLE } from '../step/checks.js';
import { textDifference } from '../step/mismatch.js';

const fingerprint = (bytes: Buffer) =>
  `${bytes.length} bytes, SHA-256 ${createHash('sha256').update(bytes).digest('hex').slice(0, 12)}`;

/** The same bytes, or the same text in the charset that the reply names. */
export function bytesCheck(expected: Buffer): Check {
  const text = isUtf8(expected) ? expected.toString() : undefined;
  return {
    subject: 'body',
    readsBody: true,
    passes: (reply) => reply.bytes !== undefined && (reply.bytes.equals(expected) || reply.text === text),
    explain({ bytes, text: actual }, _round, mask) {
      if (text !== undefined && actual !== undefined) return [textDifference(text, actual, mask)];
      return [
        { at: 'body', expected: fingerprint(expected), actual: bytes ? fingerprint(bytes) : UNREADABLE },
      ];
    },
  };
}
