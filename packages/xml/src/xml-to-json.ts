import { childElements, readXml, XMLNS } from './document.js';

function toData(element: Element): unknown {
  const children = childElements(element);
  const attributes = Array.from(element.attributes).filter(({ namespaceURI }) => namespaceURI !== XMLNS);
  const text = children.length > 0 ? '' : (element.textContent ?? '').trim();
  if (children.length + attributes.length === 0) return text;

  const members = new Map<string, unknown[]>(
    attributes.map(({ localName, value }) => [`-${localName}`, [value]]),
  );
  if (text) members.set('#content', [text]);
  for (const child of children) {
    const siblings = members.get(child.localName) ?? [];
    siblings.push(toData(child));
    members.set(child.localName, siblings);
  }
  return Object.fromEntries(
    [...members].map(([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}

/**
 * XML as JSON data, by local names: attributes start with `-`, the text beside them is `#content`, and a repeated
 * element is an array. `undefined` for text that is not XML.
 * @example xmlToJson('<a id="1"><b>x</b></a>') // { a: { '-id': '1', b: 'x' } }
 */
export function xmlToJson(text: string): unknown {
  const root = readXml(text)?.documentElement;
  return root ? { [root.localName]: toData(root) } : undefined;
}
