import { type Command, InvalidArgumentError, Option } from 'commander';
import { duration, listOf, wholeNumber } from './parse.js';
import { addSourceFlags, type SourceFlags } from './source-flags.js';

type Pairs = [string, string][];

export interface OutputFlags {
  readonly json?: string | true;
  readonly junit?: string;
  readonly threshold?: string[];
}

/** What `test` and `load` take. */
export interface RunFlags extends SourceFlags, OutputFlags {
  /** The name is empty for the default host. */
  readonly target?: Pairs;
  readonly proxy?: string;
  readonly ca?: string;
  readonly insecure?: boolean;
  readonly header?: Pairs;
  readonly var?: Pairs;
  readonly timeout?: number;
  readonly count?: number;
  readonly duration?: number;
  readonly concurrency?: number;
  readonly rate?: number;
  readonly maxInFlight?: number;
  readonly abortOnFailure?: boolean;
  readonly shards?: number;
  readonly shardIndex?: number;
  readonly compare?: 'exact' | 'shape' | 'status';
  readonly ignoreHeader?: string[];
  readonly showCredentials?: boolean;
}

const pairs =
  (syntax: RegExp, form: string) =>
  (text: string, earlier: Pairs = []): Pairs => {
    const [, name = '', value] = syntax.exec(text) ?? [];
    if (value === undefined) throw new InvalidArgumentError(`It must be ${form}.`);
    return [...earlier, [name, value]];
  };

export function rate(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above zero.');
}

export const thresholdOption = (description: string) =>
  new Option('--threshold <test>', description).argParser((text, earlier: string[] = []) => [
    ...earlier,
    text,
  ]);

export function addOutputFlags(command: Command): Command {
  return command
    .option('--json [file]', 'write the result as JSON; without a file, print that alone')
    .option('--junit <file>', 'write the result as JUnit XML');
}

export function addRunFlags(command: Command): Command {
  command
    .argument('<file>', 'a scenario, an ncdc config, or rules in any format')
    .allowExcessArguments()
    .hook('preAction', ({ args: [, extra] }) => {
      if (extra !== undefined)
        throw new Error(
          `${command.name()} takes one file, so "${extra}" is too much; a URL goes after --target`,
        );
    })
    .option('--count <rounds>', 'how many times to go through the steps', wholeNumber)
    .option('--concurrency <rounds>', 'how many rounds may be under way at once', wholeNumber)
    .option('--abort-on-failure', 'end the run at the first failure')
    .option('--shards <count>', 'how many processes share the rounds and the rate', wholeNumber)
    .option(
      '--shard-index <index>',
      'which of them this is, from 0 (default: $JOB_COMPLETION_INDEX)',
      wholeNumber,
    )
    .optionsGroup('Requests:')
    .option(
      '--target <url>',
      'where requests go; NAME=URL for one named host; can be repeated',
      pairs(/^(?:([^=/]+)=)?(https?:\/\/.+)$/i, 'an http:// or https:// URL, or NAME=URL'),
    )
    .option(
      '-H, --header <header>',
      '"Name: value" for every request; can be repeated',
      pairs(/^([^\s:]+):\s*(.*)$/, 'of the form "Name: value"'),
    )
    .option(
      '--var <name=value>',
      "set a scenario's variable; can be repeated",
      pairs(/^([^=]+)=(.*)$/s, 'of the form name=value'),
    )
    .option('--timeout <duration>', 'for each request whose step names none (default: 30s)', duration)
    .option('--proxy <url>', 'an http:// or socks5:// proxy on the way to each --target')
    .option('--ca <file>', 'further certificates to trust, in PEM')
    .option('--insecure', 'accept any certificate')
    .optionsGroup('Results:')
    .addOption(
      new Option('--compare <level>', "how closely a reply must follow a rule's (default: exact)").choices([
        'exact',
        'shape',
        'status',
      ]),
    )
    .option('--ignore-header <name,...>', "headers of a rule's reply not to compare", listOf(String))
    .option('--show-credentials', 'leave credentials unmasked in failures');
  return addSourceFlags(addOutputFlags(command));
}
