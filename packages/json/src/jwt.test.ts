import { exists } from '@sidematch/values';
import { expect, it } from 'vitest';
import { jsonPartial, jsonPath, jwt } from './index.js';

const encode = (text) => Buffer.from(text).toString('base64url');
const head = encode('{"alg":"HS256"}');
const token = `${head}.${encode('{"name":"Zoë ???>>>","id":12345678901234567891}')}.c2ln`;

it.each([token, `Bearer ${token}`, ` bearer  ${token} `, token.replace('c2ln', '')])(
  'reads header and payload from %j',
  (text) => {
    expect(jwt(jsonPartial({ header: { alg: 'HS256' }, payload: { name: 'Zoë ???>>>' } })).test(text)).toBe(
      true,
    );
    expect(jwt(jsonPath({ '$.payload.id': 12345678901234567891n })).test(text)).toBe(true);
    expect(jwt(jsonPath({ '$.payload.id': 12345678901234567890n })).test(text)).toBe(false);
  },
);

it.each([
  undefined,
  '',
  'a.b.c',
  `${head}.${head}`,
  `${token}.x`,
  `Basic ${token}`,
  `${head}.${encode('[]')}.`,
  `${head}.${encode('{},"header":{}')}.`,
])('takes %j for no token', (text) => {
  expect(jwt(exists()).test(text)).toBe(false);
});

it('prints, serialises and shows what it found', () => {
  const matcher = jwt(jsonPath({ '$.header.alg': 'none' }));
  expect(String(matcher)).toBe('is a JWT that is JSON where $.header.alg is "none"');
  expect(matcher.toJSON()).toEqual({ jwt: { jsonPath: { '$.header.alg': 'none' } } });
  expect(matcher.findings(token)).toMatchObject([{ found: ['HS256'], passed: false }]);
});
