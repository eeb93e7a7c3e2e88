import { fileURLToPath } from 'node:url';
import { MODES, type Mode } from '@sidematch/engine';
import type { Match, Rule, RuleDocument } from '@sidematch/rules';

/** As a rule file would spell it: a number or a boolean may stand for its text. */
type Written<Model> = string extends Model
  ? string | number | boolean | Members<Exclude<Model, string>>
  : Members<Model>;
type Members<Model> = Model extends readonly (infer Item)[]
  ? readonly Written<Item>[]
  : Model extends object
    ? { readonly [Key in keyof Model]: Written<Model[Key]> }
    : Model;

/** A rule's `match`. */
export type RequestMatch = Written<Match>;

type OneSource = string | URL | Written<Rule> | Written<RuleDocument>;

/** The path of a rule file or folder in any supported format, a rule, a rule document, or a list of these. */
export type Rules = OneSource | readonly OneSource[];

export interface SidematchOptions {
  readonly rules?: Rules | undefined;
  /** Lets through what no rule answers, and records it in this file. */
  readonly captureTo?: string | URL | undefined;
  /** Records in this file if it is missing, and otherwise replays it. */
  readonly captureOnce?: string | URL | undefined;
  /** Request headers that recorded rules test; `*` stands for all. */
  readonly captureHeaders?: readonly string[] | undefined;
  /** `simulate` unless recording: a request that no rule answers gets a 502 and goes nowhere. */
  readonly mode?: Exclude<Mode, 'diff'> | undefined;
  /** Hosts (globs) whose traffic is left alone. */
  readonly ignoreHosts?: readonly string[] | undefined;
  /** Ports on this machine to treat like remote hosts. Others are left alone, unless a rule names their host. */
  readonly localPorts?: readonly number[] | undefined;
  /** `false` leaves `fetch` and `node:http(s)` alone, for code that is given `url`. */
  readonly intercept?: boolean | undefined;
  /** PEM certificates to trust for real servers, beside the public roots. */
  readonly upstreamCa?: readonly string[] | undefined;
  /** A further folder that rules may read from. */
  readonly filesRoot?: string | URL | undefined;
  /** Leaves credentials unmasked in `requests()`, failures and recordings. */
  readonly showCredentials?: boolean | undefined;
}

const LISTS = ['captureHeaders', 'ignoreHosts', 'localPorts', 'upstreamCa'] as const;
const NAMES: readonly string[] = [
  ...['rules', 'captureTo', 'captureOnce', 'mode', 'intercept', 'filesRoot', 'showCredentials'],
  ...LISTS,
];
const TEST_MODES: readonly string[] = MODES.filter((mode) => mode !== 'diff');

export const isPath = (value: unknown): value is string | URL =>
  typeof value === 'string' || value instanceof URL;

export const toPath = (path: string | URL): string => (typeof path === 'string' ? path : fileURLToPath(path));

/** Test runners do not check types, so a slip would otherwise pass in silence. */
export function assertOptions(options: SidematchOptions): void {
  const refuse = (message: string): never => {
    throw new TypeError(`sidematch: ${message}`);
  };
  if (isPath(options) || Array.isArray(options)) refuse('give the rules as an option: { rules: ... }');
  for (const name of Object.keys(options))
    if (!NAMES.includes(name)) refuse(`there is no option "${name}"; the options are ${NAMES.join(', ')}`);
  for (const name of LISTS) if (!Array.isArray(options[name] ?? [])) refuse(`"${name}" must be a list`);
  const { mode, captureTo, captureOnce } = options;
  if (mode !== undefined && !TEST_MODES.includes(mode))
    refuse(`"mode" must be one of ${TEST_MODES.join(', ')}`);
  if (captureTo && captureOnce) refuse('give "captureTo" or "captureOnce", not both');
  if (mode && captureOnce) refuse('"captureOnce" chooses the mode, so leave "mode" out');
  if (mode && mode.startsWith('capture') !== Boolean(captureTo))
    refuse('"captureTo" goes with the modes capture and capture-new, and they with it');
}
