import { stringifyJson } from '@sidematch/json';
import { formatProblem, placeIn } from '@sidematch/rules';
import { expect, test } from 'vitest';
import { expectReadOrRefused } from '../../test/fuzz.js';
import { readRuleFile } from '../index.js';
import { readPhp } from './php.js';

test.each([
  ['array(1, -2.5, 0x1F, 017, 1_000, TRUE, null,)', '[1,-2.5,31,15,1000,true,null]'],
  ['[9007199254740993]', '[9007199254740993]'],
  ["[0 => 'a', '1' => 'b', 'c']", '["a","b","c"]'],
  ["[5 => 'a', 'b', 'k' => 1, 'k' => 2]", '{"5":"a","6":"b","k":2}'],
  ["['__proto__' => [/* none */]] // end\n", '{"__proto__":[]}'],
  [String.raw`['\n\\\'' . 1, "é\xC3\xA9\u{e9}\t\$\"\\\"\d"]`, String.raw`["\\n\\'1","ééé\t$\"\\\"\\d"]`],
  ['[<<<\'A\'\n  $a\\n\n   b\n  A, <<<B\n{"a":"\\"\\t"}\nB]', JSON.stringify(['$a\\n\n b', '{"a":"\\"\t"}'])],
  ['[Matcher\\Equals::class]', '["Matcher\\\\Equals"]'],
])('reads %s', (code, json) => {
  const text = `<?php\ndeclare(strict_types=1);\nnamespace App;\nuse A\\Matcher;\n# note\nreturn ${code};\n?>\n`;
  expect(stringifyJson(readPhp(text, placeIn(text, 'c.php')).value)).toBe(json);
});

test.each([
  ["<?php return [\n'a' => getenv('A')];", /^c.php:2:8: PHP is never run.*getenv/],
  ['<?php return [\n"$a"];', /^c.php:2:\d+: PHP is never run/],
  ['<?php return [\n...[1]];', /^c.php:2:\d+: PHP is never run/],
  ['<?php\n$a = [];\nreturn $a;', /^c.php:2:1: PHP is never run/],
  ["<?php return [\n'a' => 1\n'b' => 2];", /^c.php:3:\d+: invalid PHP/],
  ['<?php return [\n"\\xE9"];', /^c.php:2:1: .*UTF-8/],
  ['return [];', /^c.php:1:1: the file must start with <\?php/],
  ['', /^c.php:1:1: the file must start with <\?php/],
  [`<?php return ${'['.repeat(50_000)}`, /nests too deeply/],
  [
    "<?php return [\n'a' => [\n'default' => ['response' => 99]]];",
    /^c.php:3:15: a.default.response must be a status/,
  ],
  ["<?php return [\n'a' => ['matchers' => []]];", /^c.php:2:1: a needs a "default"/],
])('refuses case %#', async (text, message) => {
  const { problems } = await readRuleFile(text, { name: 'c.php' });
  expect(problems.map(formatProblem)).toEqual([expect.stringMatching(message)]);
});

test('any edit of a config is read, or refused with a line', async () => {
  const config = String.raw`<?php
declare(strict_types=1);
use A\Equals; // note
return [
  'list' => array(
    'default' => ['response' => ['code' => 0xC8, 'headers' => ['A' => "b\x41" . 1], 'body' => <<<END
      text
      END]], /* note */
    'matchers' => [[
      'matcher' => ['type' => 'equals', 'args' => ['field' => ['query', 'n'], 'value' => -1.5]],
      'response' => 404,
    ]],
  ),
];`;
  const marks = [
    '',
    ...'[](){},;."\'\\$&#-\n',
    '=>',
    '<<<',
    '/*',
    '?>',
    '::',
    '...',
    'null',
    '0x',
    '__proto__',
  ];
  await expectReadOrRefused('c.php', config, marks);
});
