import { nestingLimit, type ValueList } from '@sidematch/values';
import { documentReader } from '@sidematch/values/internal';
import { DOMParser } from '@xmldom/xmldom';
import { nestsDeeperThan } from './depth.js';
import { numberNodes } from './document-order.js';

export const ELEMENT = 1;
export const XMLNS = 'http://www.w3.org/2000/xmlns/';

/** Results of an XPath as text, which remember the nodes that they came from. */
export interface Selection extends ValueList {
  readonly xmlNodes?: readonly Node[];
}

/**
 * No entity is expanded and nothing is fetched: a reference to a declared entity is an error.
 * @throws SyntaxError if it is not well-formed; RangeError if it nests too deeply.
 */
export function parseXml(text: string): Document {
  const limit = nestingLimit();
  if (nestsDeeperThan(text, limit)) throw new RangeError(`XML nests more than ${limit} levels deep`);
  let problem: string | undefined;
  const parser = new DOMParser({
    locator: false,
    // The default follows XML 1.1, and would also rewrite U+0085 and U+2028.
    normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
    onError: (_level, message) => {
      // The one warning that is not about broken syntax.
      if (message.includes('replacement character')) return;
      problem ??= message;
      throw new SyntaxError(message);
    },
  });
  try {
    return numberNodes(parser.parseFromString(text.trimStart(), 'text/xml') as unknown as Document);
  } catch (cause) {
    throw new SyntaxError(`Invalid XML: ${problem ?? (cause as Error).message}`, { cause });
  }
}

/** The parsed text, shared by every matcher that looks at it; `undefined` if it is not XML or too deep. */
export const readXml = /* @__PURE__ */ documentReader('xml', /^\s*</, parseXml);

/** The XML that a tested value stands for: a document held in its text, or else the element that was selected. */
export function openXml(text: string, list: ValueList | undefined, index: number): Node | undefined {
  const node = (list as Selection | undefined)?.xmlNodes?.[index];
  return readXml(text) ?? (node?.nodeType === ELEMENT ? node : undefined);
}

export function childElements(parent: Node): Element[] {
  return Array.from(parent.childNodes).filter((child): child is Element => child.nodeType === ELEMENT);
}
