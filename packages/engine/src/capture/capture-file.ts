import { open, readFile, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { readRuleFile, writeRules } from '@sidematch/formats';
import { stringifyJson } from '@sidematch/json';
import { formatProblem, type Rule, type RuleDocument } from '@sidematch/rules';
import { whyUnreadable } from '../sources/rule-files.js';
import type { Captures } from './captures.js';
import { requestKey, withCaptured } from './order.js';
import type { ExportOptions } from './to-rules.js';

const SHORTEST_PAUSE_MS = 50;
/** Each save writes all captures anew; pausing this many times its length keeps it a small share of the work. */
const PAUSE_FACTOR = 4;
const EMPTY: RuleDocument = { version: 1, rules: [] };

export interface CaptureFileOptions extends ExportOptions {
  /** Hears of a save that failed. The next capture, or `close`, tries again. */
  readonly onError?: ((error: Error) => void) | undefined;
}

/** Keeps captures in a rule file as they come. The file is whole at every moment, whenever the process dies. */
export class CaptureFile {
  readonly #path: string;
  readonly #captures: Captures;
  readonly #options: CaptureFileOptions;
  readonly #unsubscribe: () => void;
  /** Each request's rule as last collected, so that only news replaces what the file says. */
  readonly #collected = new Map<string, string>();
  readonly #unsaved = new Map<string, Rule>();
  /** What was last saved, which spares parsing a file that nobody else has changed. */
  #saved: { bytes: Buffer; document: RuleDocument } | undefined;
  #saving: Promise<void> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #nextSave = 0;

  /** Rules that the file holds, now or after an edit, stay unless the same request is captured again. */
  static async open(
    path: string,
    captures: Captures,
    options: CaptureFileOptions = {},
  ): Promise<CaptureFile> {
    const file = new CaptureFile(path, captures, options);
    // Finds a folder that is missing or read-only now, not after the traffic has passed.
    await ((await file.#read()) ? file.#probe() : file.#write(EMPTY));
    return file;
  }

  private constructor(path: string, captures: Captures, options: CaptureFileOptions) {
    this.#path = path;
    this.#captures = captures;
    this.#options = options;
    this.#unsubscribe = captures.subscribe({
      added: () => {
        this.#timer ??= setTimeout(
          () => this.#saveInTurn().catch(options.onError ?? (() => {})),
          this.#nextSave - performance.now(),
        );
      },
      clearing: () => {
        this.#collect();
        this.#collected.clear();
      },
    });
  }

  /** Saves what is outstanding, and stops. */
  async close(): Promise<void> {
    this.#unsubscribe();
    await this.#saveInTurn();
  }

  #saveInTurn(): Promise<void> {
    clearTimeout(this.#timer);
    const save = async (): Promise<void> => {
      this.#timer = undefined;
      const began = performance.now();
      await this.#save();
      const now = performance.now();
      this.#nextSave = now + Math.max(SHORTEST_PAUSE_MS, PAUSE_FACTOR * (now - began));
    };
    this.#saving = this.#saving.then(save, save);
    return this.#saving;
  }

  #collect(): void {
    for (const rule of this.#captures.toRules(this.#options).rules) {
      const [key, text] = [requestKey(rule), stringifyJson(rule)];
      if (this.#collected.get(key) !== text) this.#unsaved.set(key, rule);
      this.#collected.set(key, text);
    }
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
    this.#collect();
    if (this.#unsaved.size === 0) return;
    const news = new Map(this.#unsaved);
    const earlier = (await this.#read()) ?? EMPTY;
    await this.#write({ ...earlier, rules: withCaptured(earlier.rules, news) });
    for (const [key, rule] of news) if (this.#unsaved.get(key) === rule) this.#unsaved.delete(key);
  }

  async #read(): Promise<RuleDocument | undefined> {
    const bytes = await readFile(this.#path).catch((cause: NodeJS.ErrnoException) => {
      if (cause.code !== 'ENOENT') throw new Error(`${this.#path} ${whyUnreadable(cause)}`, { cause });
    });
    if (!bytes) return undefined;
    return this.#saved?.bytes.equals(bytes) ? this.#saved.document : parseEarlier(bytes, this.#path);
  }

  async #write(document: RuleDocument): Promise<void> {
    const { text } = await writeRules([document], /\.json$/i.test(this.#path) ? 'json' : 'sidematch');
    await this.#writeDraft(text);
    await rename(this.#draft, this.#path);
    this.#saved = { bytes: Buffer.from(text), document };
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
async function parseEarlier(bytes: Buffer, path: string): Promise<RuleDocument | undefined> {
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
