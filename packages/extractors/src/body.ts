import type { ValueList } from '@sidematch/values';
import { parseForm, valuesNamed } from '@sidematch/values/internal';
import { Extractor } from './extractor.js';
import type { RequestLike } from './request-like.js';
import type { Pair } from './request-view.js';
import { viewOf } from './view-of.js';

const NO_BODY: ValueList = /* @__PURE__ */ Object.assign([''], { implied: true });

/** The body as text. An empty one equals `''` but does not exist. A streamed one needs `readRequest` first. */
export function body(): Extractor {
  return new Extractor({
    part: 'body',
    readsBody: true,
    read: (request) => {
      const text = viewOf(request).bodyText;
      if (text === undefined) return undefined;
      return text === '' ? NO_BODY : [text];
    },
    toMatch: (value) => ({ body: value }),
  });
}

/** The names and values of a URL-encoded or multipart body, in order; `undefined` if the body is unreadable. */
export function formPairs(request: RequestLike): readonly Pair[] | undefined {
  const text = viewOf(request).bodyText;
  return text === undefined ? undefined : parseForm(text);
}

/**
 * A field of a URL-encoded or multipart body.
 * @example formField('user').extract({ body: 'user=ann&age=7' }) // 'ann'
 */
export function formField(name: string): Extractor {
  return new Extractor({
    part: 'body',
    name,
    label: `form field ${name}`,
    readsBody: true,
    read: (request) => {
      const pairs = formPairs(request);
      return pairs && valuesNamed(pairs, name);
    },
    toMatch: (value) => ({ body: { form: { [name]: value } } }),
  });
}
