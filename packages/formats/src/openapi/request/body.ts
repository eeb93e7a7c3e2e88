import type { RequestView } from '@sidematch/extractors';
import { type JsonValue, parseJson } from '@sidematch/json';
import type { Path } from '@sidematch/rules';
import { parseForm } from '@sidematch/values/internal';
import { essenceOf, isForm, isJson } from '../spec/media-type.js';
import type { Node } from '../spec/node.js';
import { Shape } from '../spec/shape.js';
import { typed, typedObject } from './from-text.js';
import type { Check, Schemas } from './schemas.js';

/** Notes what is wrong with the field that the keys lead to. */
export type Report = (path: Path, message: string) => void;

/** Gives the body as a value; `undefined` if there is none to give. */
export type BodyReader = (request: RequestView, report: Report) => JsonValue | undefined;

interface Media {
  readonly shape: Shape;
  readonly check: Check;
  /** Form fields whose list is written as one text with commas. */
  readonly joined: readonly string[];
}

function compileMedia(node: Node, schemas: Schemas): Media {
  const schema = node.get('schema');
  const encodings = node.get('encoding').entries();
  const joined = encodings
    .filter(([, encoding]) => encoding.get('explode').text === 'false')
    .map(([name]) => name);
  return { shape: new Shape([schema]), check: schemas.checkFor(schema), joined };
}

function readForm(text: string, { shape, joined }: Media): JsonValue {
  const isJoined = (name: string) => joined.includes(name) && shape.property(name).types.has('array');
  const pairs = parseForm(text).flatMap(([name, value]) =>
    (isJoined(name) ? value.split(',') : [value]).map((item) => [name, item] as const),
  );
  return typedObject(pairs, shape);
}

export function compileBody(requestBody: Node, schemas: Schemas): BodyReader {
  const content = requestBody.get('content').entries();
  const medias = new Map(content.map(([type, node]) => [essenceOf(type), compileMedia(node, schemas)]));
  const anything: Media = { shape: new Shape([]), check: () => [], joined: [] };
  const isRequired = requestBody.get('required').isTrue;

  return (request, report) => {
    const refuse = (path: string[], message: string) => void report(path, message);
    if (request.bodyBytes?.length === 0) return isRequired ? refuse(['body'], 'must be present') : undefined;
    const [sent] = request.header('content-type');
    const type = essenceOf(sent ?? '');
    const media = medias.get(type) ?? medias.get(type.replace(/\/.*/, '/*')) ?? medias.get('*/*');
    // A body that was too large to hold cannot be judged.
    if (request.bodyBytes === undefined) return undefined;
    if (!media && medias.size > 0)
      return refuse(['header', 'Content-Type'], `must be ${[...medias.keys()].join(' or ')}`);

    const { shape, check } = media ?? anything;
    const text = request.bodyText ?? '';
    let value: JsonValue;
    if (isJson(type)) {
      try {
        value = parseJson(text);
      } catch (error) {
        const cause = error instanceof RangeError ? 'nests too deeply' : 'is not valid JSON';
        return media ? refuse(['body'], cause) : text;
      }
    } else if (isForm(type)) value = readForm(text, media ?? anything);
    // XML and binary bodies have no reading as JSON.
    else if (type !== 'text/plain' || shape.types.has('object') || shape.types.has('array')) return text;
    else value = typed(text, shape);
    for (const { path, message } of check(value)) report(['body', ...path], message);
    return value;
  };
}
