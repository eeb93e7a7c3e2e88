import { existsSync, readFileSync } from 'node:fs';

const CLAIM = /^(.+); \/\/ => (.+)$/gm;

/** The `js` blocks of a page that claim results with `// =>`, as programs that check those claims. */
export function examplesIn(page) {
  if (!existsSync(page)) return [];
  return [...readFileSync(page, 'utf8').matchAll(/^```js\n(.*?)^```$/gms)]
    .map(([, code]) => code)
    .filter((code) => code.includes('// =>'))
    .map(
      (code) =>
        `import { deepStrictEqual } from 'node:assert';\n${code.replace(CLAIM, 'deepStrictEqual($1, $2);')}`,
    );
}
