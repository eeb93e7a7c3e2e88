import { ExactNumber } from '@sidematch/json';
import { type ScalarTag, stringify } from 'yaml';

/** Characters that some YAML readers take for line breaks or refuse, and edges that block scalars lose. */
const FRAGILE = /[^\t\n -~\u00a0-\u2027\u202a-\ufefe\uff00-\ufffd]|^\s+\S*\n|[ \t]\n*$|^\n/;

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

const scalarTag = (
  tag: string,
  identify: ScalarTag['identify'],
  write: (value: string) => string,
): ScalarTag => ({
  tag: `tag:yaml.org,2002:${tag}`,
  default: true,
  identify,
  test: /$^/,
  resolve: (text) => text,
  stringify: ({ value }) => write(String(value)),
});

const EXACT_NUMBER = scalarTag('float', (value) => value instanceof ExactNumber, String);
const FRAGILE_TEXT = scalarTag(
  'str',
  (value) => typeof value === 'string' && (value === '<<' || FRAGILE.test(value)),
  (text) => JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, escapeUnit),
);

/** YAML that reads back as exactly `value`, in YAML 1.1 readers such as kubectl too. */
export function toYaml(value: unknown): string {
  return stringify(value, {
    customTags: (tags) => [EXACT_NUMBER, FRAGILE_TEXT, ...tags],
    compat: 'yaml-1.1',
    aliasDuplicateObjects: false,
    blockQuote: 'literal',
    lineWidth: 0,
  });
}
