import { expect, test } from 'vitest';
import { isHttp2Greeting, protocolOf } from './protocol.js';

test.each([
  ['GET / HTTP/1.1\r\n', 'http1'],
  ['\r\nBREW /pot HTTP/1.0\r\n', 'http1'],
  ['GET /a b HTTP/1.1\n', 'http1'],
  ['POST /upl', 'maybe-http1'],
  ['GET http://shop/ HTTP/1.1\r', 'maybe-http1'],
  ['GET ', 'unsure'],
  ['GET ht', 'unsure'],
  ['P', 'unsure'],
  ['PRI * HTTP/2.0\r\n', 'http2'],
  ['\x16', 'unsure'],
  ['\x16\x03', 'tls'],
  ['GET key', 'other'],
  ['GET /key\r\n', 'other'],
  ['OPTIONS * RTSP/1.0\r\n', 'other'],
  ['CONNECT {"verbose":false}', 'other'],
  ['*1\r\n$4\r\nPING\r\n', 'other'],
  ['SSH-2.0-OpenSSH', 'other'],
  ['\x00\x00\x00\x08', 'other'],
])('%j is %s', (opening, protocol) => {
  expect(protocolOf(Buffer.from(opening, 'latin1'))).toBe(protocol);
});

test('tells the SETTINGS of an HTTP/2 server from the greeting of a MySQL one', () => {
  expect(isHttp2Greeting(Buffer.from('000006040000000000000300000064', 'hex'))).toBe(true);
  expect(isHttp2Greeting(Buffer.from('4a0000000a382e302e3336', 'hex'))).toBe(false);
});
