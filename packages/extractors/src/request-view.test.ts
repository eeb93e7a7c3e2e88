import { describe, expect, it } from 'vitest';
import { RequestView } from './index.js';

const view = (target, rawHeaders = [], more = {}) =>
  new RequestView({ method: 'get', target, rawHeaders, scheme: 'http', ...more });

it.each([
  ['/a?b', ['Host', 'Shop.Test'], {}, ['http', 'Shop.Test', 'shop.test', 80, '/a?b']],
  ['/', ['HOST', 'a.test:81'], {}, ['http', 'a.test:81', 'a.test', 81, '/']],
  ['/', ['host', '[::1]:81'], {}, ['http', '[::1]:81', '::1', 81, '/']],
  ['/', ['host', '[FE80::1]'], { scheme: 'https' }, ['https', '[FE80::1]', 'fe80::1', 443, '/']],
  ['/', ['host', 'a.test:'], {}, ['http', 'a.test:', 'a.test', 80, '/']],
  ['/', ['host', 'a.test:81'], { port: 9 }, ['http', 'a.test:81', 'a.test', 9, '/']],
  ['/', ['host', 'a.test'], { authority: 'b.test' }, ['http', 'b.test', 'b.test', 80, '/']],
  ['HTTPS://u:p@b.test?x=@', ['host', 'a.test'], {}, ['https', 'b.test', 'b.test', 443, '/?x=@']],
  ['http://b.test:81', [], {}, ['http', 'b.test:81', 'b.test', 81, '/']],
  ['//b.test/a', [], {}, ['http', '', '', 80, '//b.test/a']],
  ['*', ['host', 'a.test'], {}, ['http', 'a.test', 'a.test', 80, '*']],
])('finds where %s with %j and %j is going', (target, headers, more, expected) => {
  const { scheme, authority, host, port, uri } = view(target, headers, more);
  expect([scheme, authority, host, port, uri]).toEqual(expected);
});

it.each([
  ['/a%20b/caf%C3%A9+?x=%20', '/a b/café+'],
  ['/a%2Fb%2fc', '/a%2Fb%2fc'],
  ['/a/../b/./%2e%2E//', '/a/../b/./..//'],
  ['/%2541', '/%41'],
  ['/100%/%zz/%FF%41/%C3', '/100%/%zz/%FFA/%C3'],
  ['/%F0%9F%98%80%3F#top', '/😀?'],
])('decodes %s to %s', (target, path) => {
  expect(view(target).path).toBe(path);
});

it('keeps the method, direction and headers as given', () => {
  const subject = view('/', ['X-A', '1, 2', 'Other', 'x', 'x-a', ''], { direction: 'inbound' });
  expect([subject.method, subject.direction, subject.rawHeaders.length]).toEqual(['get', 'inbound', 6]);
  expect(['x-A', 'missing', '__proto__'].map((name) => subject.header(name))).toEqual([['1, 2', ''], [], []]);
});

it('gives the Host header as sent, or else the authority', () => {
  expect(view('http://a.test/', ['Host', 'b.test']).header('host')).toEqual(['b.test']);
  expect(view('http://a.test:81/').header('Host')).toEqual(['a.test:81']);
});

it('reads the query', () => {
  const subject = view('/??a=1&t=x+y&t=%26;&flag&bad=%zz');
  expect(subject.queryPairs).toEqual([
    ['?a', '1'],
    ['t', 'x y'],
    ['t', '&;'],
    ['flag', ''],
    ['bad', '%zz'],
  ]);
  expect([subject.query('t'), subject.query('T')]).toEqual([['x y', '&;'], []]);
});

it('reads cookies from every line', () => {
  const subject = view('/', ['Cookie', 'a=1; b="x%20y";junk; c=p=q+', 'cookie', 'a=100%']);
  expect(subject.cookiePairs).toEqual([
    ['a', '1'],
    ['b', 'x y'],
    ['c', 'p=q+'],
    ['a', '100%'],
  ]);
  expect(subject.cookie('a')).toEqual(['1', '100%']);
});

it('reads nothing until asked, and nothing twice', () => {
  let reads = 0;
  const counted = new Proxy(['Host', 'a.test', 'Cookie', 'a=1'], {
    get: (list, key) => ++reads && list[key],
  });
  const subject = view('/a?b=1', counted);
  expect(reads).toBe(0);
  const look = () => [
    subject.host,
    subject.header('x'),
    subject.cookiePairs,
    subject.queryPairs,
    subject.segments,
  ];
  const first = look();
  reads = 0;
  expect(look().every((part, index) => part === first[index])).toBe(true);
  expect(reads).toBe(0);
});

describe('the body', () => {
  it.each([
    ['text/plain', Buffer.from('é')],
    ['text/plain; charset=ISO-8859-1', Buffer.from('é', 'latin1')],
    ['text/plain;Charset="utf-16le"', Buffer.from('é', 'utf16le')],
    ['text/plain; charset=made-up', Buffer.from('é')],
    ['text/plain; charset=latin1', Buffer.from('\ufeffé')],
    ['text/plain', Buffer.from('\ufeffé', 'utf16le')],
    ['text/plain', Buffer.from('\ufeffé', 'utf16le').swap16()],
  ])('is decoded under %s (case %#)', (type, bytes) => {
    const subject = view('/', ['Content-Type', type]);
    subject.setBody(bytes);
    expect([subject.bodyText, subject.bodyBytes]).toEqual(['é', bytes]);
  });

  it('is decoded as its XML declaration says, when Content-Type is silent', () => {
    const text = '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>';
    const subject = view('/', ['Content-Type', 'text/xml']);
    subject.setBody(Buffer.from(text, 'latin1'));
    expect(subject.bodyText).toBe(text);
  });

  it('has no text while unset or unreadable', () => {
    const subject = view('/');
    expect(subject.bodyText).toBeUndefined();
    subject.setBody(Buffer.from('a'));
    expect(subject.bodyText).toBe('a');
    subject.setBody(undefined);
    expect([subject.bodyText, subject.bodyBytes]).toEqual([undefined, undefined]);
  });
});
