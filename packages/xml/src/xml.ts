import { type ValueList, ValueMatcher, type ValueSyntax } from '@sidematch/values';
import { ELEMENT, openXml, parseXml, XMLNS } from './document.js';

const TEXT = 3;
const CDATA = 4;

const nameOf = (node: Element | Attr) => `${node.localName} ${node.namespaceURI ?? ''}`;

/** Child elements and the text between them, without comments or layout. */
function contentOf(element: Element): (Element | string)[] {
  const content: (Element | string)[] = [];
  let text = '';
  const endText = () => {
    const words = text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
    if (words) content.push(words);
    text = '';
  };
  for (let child = element.firstChild; child; child = child.nextSibling) {
    if (child.nodeType === TEXT || child.nodeType === CDATA) text += child.nodeValue;
    if (child.nodeType !== ELEMENT) continue;
    endText();
    content.push(child as Element);
  }
  endText();
  return content;
}

function attributesOf(element: Element): Attr[] {
  return Array.from(element.attributes).filter((attribute) => attribute.namespaceURI !== XMLNS);
}

interface Shape {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly content: readonly (Shape | string)[];
}

function shapeOf(element: Element): Shape {
  return {
    name: nameOf(element),
    attributes: new Map(attributesOf(element).map((attribute) => [nameOf(attribute), attribute.value])),
    content: contentOf(element).map((item) => (typeof item === 'string' ? item : shapeOf(item))),
  };
}

function fits(shape: Shape | string | undefined, item: Element | string): boolean {
  if (typeof shape !== 'object' || typeof item === 'string') return shape === item;
  if (shape.name !== nameOf(item)) return false;
  const attributes = attributesOf(item);
  if (attributes.length !== shape.attributes.size) return false;
  if (attributes.some((attribute) => shape.attributes.get(nameOf(attribute)) !== attribute.value))
    return false;
  const content = contentOf(item);
  return (
    content.length === shape.content.length && content.every((child, at) => fits(shape.content[at], child))
  );
}

class XmlEquality extends ValueMatcher {
  readonly op = 'xml';
  readonly #text: string;
  readonly #shape: Shape;

  constructor(text: string) {
    super();
    this.#text = text;
    this.#shape = shapeOf(parseXml(text).documentElement);
  }

  holds(value: string | undefined, list: ValueList | undefined, index: number): boolean {
    const node = value === undefined ? undefined : openXml(value, list, index);
    return node !== undefined && fits(this.#shape, (node as Document).documentElement ?? node);
  }

  toString(): string {
    return `is XML equal to ${this.#text.trim().replace(/\s+/g, ' ')}`;
  }

  toJSON(): ValueSyntax {
    return { xml: this.#text };
  }
}

/**
 * Passes XML with the same elements, attributes and text. Layout, comments, the declaration, attribute order and
 * the choice of prefixes do not matter; namespaces and the order of elements do.
 * @throws SyntaxError if `expected` is not well-formed.
 * @example xml('<a x="1" y="2"/>').test('<a y="2" x="1"></a>') // true
 */
export function xml(expected: string): ValueMatcher {
  if (typeof expected !== 'string')
    throw new TypeError(`xml needs a document as text, got ${typeof expected}`);
  return new XmlEquality(expected);
}
