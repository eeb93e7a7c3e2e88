import { createHash } from 'node:crypto';

/** Seeded choices, and HTTP/1 messages made of them. */
export function generator(seed) {
  let count = 0;
  const below = (limit) => createHash('sha1').update(`${seed}/${count++}`).digest().readUInt32BE() % limit;
  const pick = (choices) => choices[below(choices.length)];
  const several = (most, make) => Array.from({ length: below(most + 1) }, make);
  // Bodies that look like framing, so that a reader who misplaces a boundary is found out.
  const data = () =>
    several(4, () =>
      pick([
        'x',
        '\r\n\r\n',
        '0\r\n\r\n',
        '\xff\x00',
        'GET / HTTP/1.1\r\n',
        'y'.repeat(below(3) ? 9 : 70_000),
      ]),
    ).join('');
  const fields = () =>
    several(
      4,
      () =>
        `${pick(['X-A', 'x-a', 'COOKIE', "o_d'd"])}:${pick(['', ' ', '\t '])}${pick(['', '1', 'a: b', 'caf\xe9 '])}\r\n`,
    ).join('');

  function framed() {
    if (below(2)) {
      const body = data();
      return { head: `${pick(['Content-Length', 'content-length'])}: ${body.length}\r\n`, wire: body, body };
    }
    const pieces = several(3, data).filter(Boolean);
    const chunks = pieces.map(
      (piece) => `${pick(['', '00'])}${piece.length.toString(16)}${pick(['', ';a=b'])}\r\n${piece}\r\n`,
    );
    return {
      head: `Transfer-Encoding: ${pick(['chunked', 'Chunked'])}\r\n`,
      wire: `${chunks.join('')}0\r\n${fields()}\r\n`,
      body: pieces.join(''),
    };
  }

  return {
    below,
    pick,
    request() {
      const method = pick(['GET', 'HEAD', 'POST', 'PUT', 'PROPFIND']);
      const { head = '', wire = '', body = '' } = method.startsWith('P') ? framed() : {};
      const target = pick(['/', '/a%2Fb?c=%', '//x/../y']);
      return {
        method,
        target,
        body,
        wire: `${method} ${target} HTTP/1.1\r\nHost: shop\r\n${fields()}${head}\r\n${wire}`,
      };
    },
    reply(method, isLast) {
      const status = pick([200, 200, 200, 204, 304, 404, 599]);
      const { head, wire } = isLast && below(2) ? { head: '', wire: data() } : framed();
      const hasBody = method !== 'HEAD' && status !== 204 && status !== 304;
      const interim = below(4) ? '' : 'HTTP/1.1 103 Hints\r\nLink: </a>\r\n\r\n';
      return `${interim}HTTP/1.1 ${status}${pick([' OK', ' ', ''])}\r\n${fields()}${head}\r\n${hasBody ? wire : ''}`;
    },
    /** `text` in pieces, cut mostly near its start and end, where the framing is. */
    cut(text) {
      const near = () => below(Math.min(text.length, 150) + 1);
      const points = several(8, () => pick([near(), text.length - near(), below(text.length + 1)])).sort(
        (a, b) => a - b,
      );
      return [0, ...points]
        .map((point, index) => Buffer.from(text.slice(point, points[index]), 'latin1'))
        .filter((piece) => piece.length > 0);
    },
  };
}
