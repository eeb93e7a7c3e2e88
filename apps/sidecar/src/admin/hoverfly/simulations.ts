import type { Source } from '@sidematch/engine';
import { inlineFiles } from '@sidematch/engine/internal';
import { writeRules } from '@sidematch/formats';
import { parseJson, stringifyJson } from '@sidematch/json';
import type { Problem, Rule, RuleDocument } from '@sidematch/rules';
import type { AdminContext } from '../context.js';
import { loadApiSource } from '../rule-routes.js';
import type { Modes } from './modes.js';

export interface Simulation {
  data: { pairs: { request: Record<string, { matcher?: string; value?: unknown }[] | undefined> }[] };
  meta: Record<string, unknown>;
}

/** Rules, with the simulation that they came from, if they did. */
interface Held {
  readonly document: RuleDocument;
  readonly original?: unknown;
}

function heldIn({ documents, sections }: Source): Promise<Held[]> {
  return Promise.all(
    documents.map(async ({ document, files }, index) => ({
      document: await inlineFiles(document, files),
      original: sections[index]?.original,
    })),
  );
}

async function write(all: readonly Held[]): Promise<{ simulation: Simulation; warnings: readonly string[] }> {
  const [documents, originals] = [all.map(({ document }) => document), all.map(({ original }) => original)];
  const { text, warnings } = await writeRules(documents, 'hoverfly', { originals });
  return { simulation: parseJson(text) as unknown as Simulation, warnings };
}

/** The simulation that Hoverfly's clients see: what they imported, what was captured, and all other rules. */
export class Simulations {
  readonly #context: AdminContext;
  readonly #modes: Modes;
  #imported: readonly Held[] = [];
  /** The part of the API's layer that comes from here. */
  #rules: Source['rules'] = [];

  constructor(context: AdminContext, modes: Modes) {
    this.#context = context;
    this.#modes = modes;
  }

  /** Returns the warnings. */
  async replace(bytes: Uint8Array): Promise<readonly Problem[]> {
    const source = await this.#load(bytes);
    const imported = await heldIn(source);
    const isFirstWins = this.#modes.view.arguments.matchingStrategy === 'first';
    const served = isFirstWins ? await this.#compile(imported) : source;
    this.#context.engine.captures.clear();
    this.#install(imported, served, []);
    this.#startSequences(source);
    return source.warnings;
  }

  /** Returns the warnings. */
  async append(bytes: Uint8Array): Promise<readonly Problem[]> {
    const source = await this.#load(bytes);
    const merged = await this.#compile([...this.#importedInForce(), ...(await heldIn(source))]);
    const imported = await heldIn(merged);
    const hasCaptures = this.#context.engine.captures.count > 0;
    const served = hasCaptures ? await this.#compile([...imported, this.#captured()]) : merged;
    this.#install(imported, served, this.#otherApiRules());
    this.#startSequences(source);
    // Positions in the merged text would mean nothing to the caller.
    const duplicates = merged.warnings.filter(({ message }) => /same request/.test(message));
    return [...source.warnings, ...duplicates.map(({ file, message }) => ({ file, message }))];
  }

  clear(): void {
    this.#context.engine.captures.clear();
    this.#context.engine.api.clear();
    this.#imported = this.#rules = [];
  }

  /** After a change of mode: what was captured begins to answer, under the strategy now chosen. */
  async refresh(strategyChanged: boolean): Promise<void> {
    const { captures, mode, state } = this.#context.engine;
    const imported = this.#importedInForce();
    if (mode === 'capture' || (captures.count === 0 && !(strategyChanged && imported.length > 0))) return;
    const source = await this.#compile([...imported, this.#captured()]);
    this.#install(imported, source, this.#otherApiRules());
    this.#startSequences(source, new Set(state.keys()));
  }

  async export(): Promise<Simulation> {
    const { engine, log } = this.#context;
    const others = await Promise.all(
      engine.rules.sources.flatMap(({ inForce }) => (inForce ? heldIn(inForce) : [])),
    );
    const { simulation, warnings } = await write([
      ...this.#importedInForce(),
      this.#captured(),
      { document: { rules: this.#otherApiRules().map(({ compiled }) => compiled.rule) } },
      ...others.flat(),
    ]);
    for (const warning of warnings) log.warn(warning);
    return simulation;
  }

  /** Nothing, once another route has changed or dropped its rules. */
  #importedInForce(): readonly Held[] {
    const inForce = new Set(this.#context.engine.api.source.rules);
    if (!this.#rules.every((rule) => inForce.has(rule))) this.#imported = this.#rules = [];
    return this.#imported;
  }

  #otherApiRules(): Source['rules'] {
    const own = new Set(this.#rules);
    return this.#context.engine.api.source.rules.filter((rule) => !own.has(rule));
  }

  /** Hoverfly keeps one reply for a request unless told otherwise. What was captured without it keeps them all. */
  #captured(): Held {
    const given = this.#modes.captureArguments;
    const document = this.#context.engine.captures.toRules({ matchHeaders: given?.headersWhitelist ?? [] });
    if (!given || given.stateful) return { document };
    const single = ({ sequence, ...rule }: Rule): Rule => ({
      ...rule,
      ...sequence?.at(given.overwriteDuplicate ? -1 : 0),
    });
    return { document: { rules: document.rules.map(single) } };
  }

  async #compile(all: readonly Held[]): Promise<Source> {
    const { data, meta } = (await write(all)).simulation;
    const { matchingStrategy } = this.#modes.view.arguments;
    return this.#load(Buffer.from(stringifyJson({ data, meta: { ...meta, matchingStrategy } })));
  }

  #load(bytes: Uint8Array): Promise<Source> {
    return loadApiSource(this.#context, bytes, 'hoverfly');
  }

  #install(imported: readonly Held[], source: Source, kept: Source['rules']): void {
    const { api } = this.#context.engine;
    api.replace({ ...(kept.length > 0 ? api.source : source), rules: [...kept, ...source.rules] });
    this.#imported = imported;
    this.#rules = source.rules;
  }

  #startSequences({ rules }: Source, underWay = new Set<string>()): void {
    for (const key of rules.flatMap(({ compiled }) => Object.keys(compiled.rule.match?.state ?? {}))) {
      if (key.includes('sequence:') && !underWay.has(key)) this.#context.engine.state.set(key, '1');
    }
  }
}
