import { expect, it } from 'vitest';
import { xml } from './index.js';

const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
const book = `${declaration} <book kind="manual"> User Guide </book>`;

it.each([
  [book, book],
  [book, "\ufeff\n<!-- note --><book kind='manual'>User\r\n  Guide</book>"],
  ['<a x="1" y="2"><b/></a>', '<a y="2" x="1">\n  <b></b>\n</a>'],
  ['<a>1 &lt; 2</a>', '<a>1 <![CDATA[<]]><!-- c --> &#50;</a>'],
  ['<p:a xmlns:p="urn:x"/>', '<a xmlns="urn:x" xmlns:unused="urn:y"/>'],
  ['<a>\ufffd</a>', '<!DOCTYPE a><a>\ufffd</a>'],
])('%s equals %j', (expected, text) => {
  expect(xml(expected).test(text)).toBe(true);
});

it.each([
  [book, `${declaration} <books kind="manual"> <book kind="manual"> User Guide </book> </book>`],
  [book, '<books><book kind="manual">User Guide</book></books>'],
  [book, '<book kind="novel">User Guide</book>'],
  [book, '<book>User Guide</book>'],
  [book, '<book kind="manual">UserGuide</book>'],
  ['<a><b/><c/></a>', '<a><c/><b/></a>'],
  ['<a><b/></a>', '<a><b/><b/></a>'],
  ['<a xmlns="urn:x"/>', '<a xmlns="urn:y"/>'],
  ['<a x="1"/>', '<a x=1/>'],
  ['<a/>', '<a/><a/>'],
  ['<a/>', '<a/>junk'],
  ['<a/>', ''],
  ['<a/>', undefined],
])('%s differs from %j', (expected, text) => {
  expect(xml(expected).test(text)).toBe(false);
});

it('prints and serialises, and refuses a broken document where it is built', () => {
  expect([String(xml('<a>\n</a>')), xml('<a/>').toJSON()]).toEqual([
    'is XML equal to <a> </a>',
    { xml: '<a/>' },
  ]);
  expect(() => xml('<a><b></a>')).toThrow(/^Invalid XML: .*mismatch/);
  expect(() => xml('')).toThrow(SyntaxError);
});
