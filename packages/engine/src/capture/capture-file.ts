import { open, readFile, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { readRuleFile, type WriteFormat, writeRules } from '@sidematch/formats';
import { stringifyJson } from '@sidematch/json';
import { formatProblem, type RuleDocument } from '@sidematch/rules';
import { whyUnreadable } from '../sources/rule-files.js';
import type { Captures } from './captures.js';
import { type ExportOptions, mostSpecificFirst } from './to-rules.js';

const SHORTEST_PAUSE_MS = 50;
/** Each save writes all captures anew; pausing this many times its length keeps it a small share of the work. */
const PAUSE_FACTOR = 4;

export interface CaptureFileOptions extends ExportOptions {
  /** Hears of a save that failed. The next capture, or `close`, tries again. */
  readonly onError?: ((error: Error) => void) | undefined;
}

/** Keeps captures in a rule file as they come. The file is whole at every moment, whenever the process dies. */
export class CaptureFile {
  readonly #path: string;
  readonly #captures: Captures;
  readonly #options: CaptureFileOptions;
  readonly #earlier: RuleDocument;
  readonly #unsubscribe: () => void;
  #saving: Promise<void> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #nextSave = 0;

  /** Rules that the file already holds stay, unless the same request is captured again. */
  static async open(
    path: string,
    captures: Captures,
    options: CaptureFileOptions = {},
  ): Promise<CaptureFile> {
    const earlier = await readEarlier(path);
    const file = new CaptureFile(path, captures, options, earlier ?? { version: 1, rules: [] });
    // Finds a folder that is missing or read-only now, not after the traffic has passed.
    await (earlier ? file.#probe() : file.#save());
    return file;
  }

  private constructor(path: string, captures: Captures, options: CaptureFileOptions, earlier: RuleDocument) {
    this.#path = path;
    this.#captures = captures;
    this.#options = options;
    this.#earlier = earlier;
    this.#unsubscribe = captures.subscribe(() => {
      this.#timer ??= setTimeout(
        () => this.#saveInTurn().catch(options.onError ?? (() => {})),
        this.#nextSave - performance.now(),
      );
    });
  }

  /** Saves what is outstanding, and stops. */
  async close(): Promise<void> {
    this.#unsubscribe();
    await this.#saveInTurn();
  }

  #saveInTurn(): Promise<void> {
    clearTimeout(this.#timer);
    const save = (): Promise<void> | undefined => {
      this.#timer = undefined;
      return this.#captures.count > 0 ? this.#save() : undefined;
    };
    this.#saving = this.#saving.then(save, save);
    return this.#saving;
  }

  get #draft(): string {
    // Hidden, so that a server watching the folder never reads half of it.
    return join(dirname(this.#path), `.${basename(this.#path)}.${process.pid}.tmp`);
  }

  async #probe(): Promise<void> {
    await this.#writeDraft('');
    await rm(this.#draft);
  }

  async #save(): Promise<void> {
    const began = performance.now();
    const { rules } = this.#captures.toRules(this.#options);
    const captured = new Set(rules.map(({ match }) => stringifyJson(match)));
    const kept = this.#earlier.rules.filter(({ match }) => !captured.has(stringifyJson(match)));
    const format: WriteFormat = /\.json$/i.test(this.#path) ? 'json' : 'sidematch';
    const { text } = await writeRules(
      [{ ...this.#earlier, rules: mostSpecificFirst([...kept, ...rules]) }],
      format,
    );
    await this.#writeDraft(text);
    await rename(this.#draft, this.#path);
    const now = performance.now();
    this.#nextSave = now + Math.max(SHORTEST_PAUSE_MS, PAUSE_FACTOR * (now - began));
  }

  async #writeDraft(text: string): Promise<void> {
    const draft = await open(this.#draft, 'w').catch((cause: NodeJS.ErrnoException) => {
      throw new Error(`cannot write in ${dirname(this.#path)} (${cause.code})`, { cause });
    });
    try {
      await draft.writeFile(text);
      await draft.sync();
    } finally {
      await draft.close();
    }
  }
}

/** Refuses a file that saving would destroy. */
async function readEarlier(path: string): Promise<RuleDocument | undefined> {
  const bytes = await readFile(path).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== 'ENOENT') throw new Error(`${path} ${whyUnreadable(cause)}`, { cause });
  });
  if (!bytes) return undefined;
  const { documents, problems } = await readRuleFile(bytes, { name: path });
  if (problems[0])
    throw new Error(`the file would be overwritten, and cannot be read: ${formatProblem(problems[0])}`);
  if (
    documents.length > 1 ||
    documents.some(({ format, configMap }) => format !== 'sidematch' || configMap)
  ) {
    throw new Error(`${path} would be overwritten, and is not a single sidematch rule document`);
  }
  return documents[0]?.document;
}
