import { expect, it } from 'vitest';
import { every, matchHeader, matchHost, matchMethod, matchPath, matchQuery, mux, some } from './index.js';

const request = {
  url: 'http://shop.test:8080/cart/items/42?sort=price&page=3',
  headers: { 'X-Tier': 'golden' },
};
const [yes, no] = [matchMethod('GET'), matchHost('^blog')];

it.each([
  ['no condition', mux(), true],
  ['one of the methods', matchMethod('POST', 'GET'), true],
  ['another method', matchMethod('POST'), false],
  ['no method', matchMethod(), false],
  ['a pattern inside the path', matchPath('items'), true],
  ['an anchored path', matchPath(/^\/cart\/.*\d$/), true],
  ['a path that ends otherwise', matchPath('items$'), false],
  ['the host without its port', matchHost('^Shop\\.test$'), true],
  ['a scheme before the host', matchHost('^http://shop'), false],
  ['a query value', matchQuery('sort', '^pr[i]ce$'), true],
  ["another parameter's value", matchQuery('page', 'price'), false],
  ['an absent parameter', matchQuery('size', '.*'), false],
  ['a header in any case', matchHeader('x-tier', 'gold'), true],
  ['an absent header', matchHeader('x-user', 'gold'), false],
  ['a function', mux((given) => given === request), true],
  ['every, all passing', every(yes, matchHost('shop')), true],
  ['every, one failing', every(yes, no), false],
  ['every of nothing', every(), true],
  ['some, one passing', some(no, yes), true],
  ['some, none passing', some(no, no), false],
  ['some of nothing', some(), false],
  ['an added condition', matchMethod('GET').every(no), false],
  ['an added group', matchMethod('GET').some(no, yes), true],
  ['an added group beside a failing condition', matchMethod('PUT').some(yes), false],
])('%s', (_name, subject, expected) => {
  expect(subject.predicate.test(request)).toBe(expected);
});

it('takes the conditions that another mux has at the time', () => {
  const lender = matchMethod('GET');
  const borrower = every(lender);
  lender.every(no);
  expect([borrower.predicate.test(request), lender.predicate.test(request)]).toEqual([true, false]);
});

it('serialises its conditions', () => {
  expect(every(yes, matchPath('^/a')).predicate.toJSON()).toEqual({ method: 'GET', path: { regex: '^/a' } });
});

it('refuses a bad pattern where it is built', () => {
  expect(() => matchPath('(')).toThrow('Invalid regex /(/');
});
