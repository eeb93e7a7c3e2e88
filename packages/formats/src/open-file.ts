import {
  type DataDocument,
  type Limits,
  loadDocuments,
  type Place,
  type Problem,
  parseData,
  placeIn,
  resolveLimits,
} from '@sidematch/rules';
import { decodeText } from './decode.js';
import type { Format, FormatInput } from './format.js';
import { FORMATS, formatNames, sidematch } from './formats.js';
import { type NamedFile, namedFiles } from './named-files.js';
import { recordOf } from './records.js';
import { type ReadResult, refused } from './result.js';

export interface ReadOptions {
  /** The name to give in problems. Its extension helps to tell the format. */
  readonly name: string;
  /** One of `formatNames`, instead of detecting it. */
  readonly format?: string | undefined;
  readonly limits?: Limits | undefined;
  /** Lets a translator read a file beside this one. The name is the user's text: confine it to the folder. */
  readonly readFile?: ((name: string) => Promise<Uint8Array | undefined>) | undefined;
  /** Gives the JSON Schema of a type that a file names, or rejects with the reason that there is none. */
  readonly schemaOfType?: ((name: string) => Promise<unknown>) | undefined;
}

/** A file's text, and what it is as YAML or JSON. */
export interface OpenFile {
  readonly text: string;
  readonly place: Place;
  readonly documents: readonly DataDocument[];
  readonly problems: readonly Problem[];
}

/** Decodes and parses. `outer` is for a file within another, and counts offsets into the decoded text. */
export async function openFile(
  bytes: Uint8Array,
  { name: file, limits }: ReadOptions,
  outer?: (text: string) => Place,
): Promise<OpenFile | Problem> {
  const { documentBytes } = resolveLimits(limits);
  if (bytes.length > documentBytes)
    return { file, message: `the file is larger than the limit of ${documentBytes} bytes` };
  const text = decodeText(bytes, file);
  if (typeof text !== 'string') return text;
  const place = outer?.(text) ?? placeIn(text, file);
  return { text, place, ...(await parseData(text, { file, limits, place })) };
}

function closest(input: FormatInput): Format {
  const scores = FORMATS.map((format) => format.detect(input));
  return FORMATS[scores.indexOf(Math.max(...scores))] ?? sidematch;
}

/** Two documents that are clearly in different formats would each get the other's errors. */
function mixture(input: FormatInput): Problem | undefined {
  let first: Format | undefined;
  for (const document of input.documents.length > 1 ? input.documents : []) {
    const alone = { ...input, name: '', text: '', documents: [document] };
    const format = closest(alone);
    if (format.detect(alone) <= 0.5) continue;
    first ??= format;
    if (format === first) continue;
    const message = `this document's format is ${format.name}, and an earlier one's is ${first.name}; give each a file of its own`;
    return { ...document.locate([]), message };
  }
  return undefined;
}

/** Detects the format of an open file, translates it and compiles its rules. */
export async function readOpenFile(file: OpenFile, options: ReadOptions): Promise<ReadResult> {
  const { name, limits } = options;
  const neighbours: NamedFile[] = [];
  const readFile = async (neighbour: string) => {
    neighbours.push({ kind: 'file', name: neighbour, path: [] });
    return options.readFile?.(neighbour);
  };
  const input: FormatInput = {
    name,
    limits,
    readFile,
    schemaOfType: options.schemaOfType,
    text: file.text,
    place: file.place,
    documents: file.documents,
  };

  const mixed = options.format === undefined && mixture(input);
  if (mixed) return refused([mixed]);
  const format =
    options.format === undefined ? closest(input) : FORMATS.find((each) => each.name === options.format);
  if (!format) {
    return refused([
      {
        file: name,
        message: `unknown format "${options.format}"; the formats are ${formatNames.join(', ')}`,
      },
    ]);
  }
  const foreign = format !== sidematch;
  const slips = format.syntax === 'data' ? file.problems : [];
  if (foreign && slips.length > 0) return refused(slips);

  let translation = await format.translate(input);
  if (translation.documents.some(({ value }) => recordOf(value).openapi !== undefined))
    translation = await (await import('./openapi/with-apis.js')).withApis(translation, input);
  const problems = [...slips, ...(translation.problems ?? [])];
  const loaded = await loadDocuments(translation.documents, { limits, problems, lenient: foreign });
  // A failed export, or `convert a > a`, leaves such a file.
  const isEmpty = file.text.trim() === '' && loaded.problems.length === 0;
  const emptiness = isEmpty ? [{ file: name, message: 'the file is empty, so it has no rules' }] : [];
  return {
    documents: loaded.documents.map((document) => ({
      ...document,
      format: format.name,
      original: translation.original,
    })),
    problems: loaded.problems,
    warnings: [...emptiness, ...(translation.warnings ?? []), ...loaded.warnings],
    namedFiles: [...neighbours, ...translation.documents.flatMap(({ value }) => namedFiles(value))],
  };
}
