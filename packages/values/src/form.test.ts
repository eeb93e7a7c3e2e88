import { expect, it } from 'vitest';
import { exists, form, greaterThan, values } from './index.js';

it('tests decoded fields and ignores the others', () => {
  const matcher = form({ name: 'Ann Ö', age: greaterThan(17), admin: exists(false) });
  expect(matcher.test('x=1&name=Ann+%C3%96&age=18')).toBe(true);
  expect(
    ['name=Ann+%C3%96&age=17', 'name=Ann+%C3%96&age=18&admin', undefined].some((text) => matcher.test(text)),
  ).toBe(false);
});

it('sees every value of a repeated field, and odd names', () => {
  expect(form({ tag: values(['a', 'b']) }).test('tag=a&tag=b')).toBe(true);
  expect(form({ '?q': '%zz', ['__proto__']: '1' }).test('?q=%zz&__proto__=1')).toBe(true);
  expect(JSON.stringify(form({ ['__proto__']: '1' }))).toBe('{"form":{"__proto__":"1"}}');
});

it('reads the multipart form that fetch sends', async () => {
  const data = new FormData();
  data.append('note', 'two\r\n\r\nparagraphs');
  data.append('upload', new Blob(['content']), 'name.txt');
  data.append('empty', '');
  const text = await new Response(data).text();
  expect(
    form({ note: 'two\r\n\r\nparagraphs', upload: 'content', empty: '', 'name.txt': exists(false) }).test(
      text,
    ),
  ).toBe(true);
  expect(form({ note: 'two' }).test(text)).toBe(false);
});

it('prints, and refuses anything but an object of fields', () => {
  expect(String(form({ a: 1, b: exists() }))).toBe('is a form where a is "1" and b is present');
  expect(() => form('a')).toThrow('form needs an object that maps each selector to a value');
});
