import { XMLNS } from './document.js';

/** Prefixes and the namespace that each stands for. */
export type Namespaces = Readonly<Record<string, string>>;

/** The fields of xpath's syntax tree that matter here. */
interface Syntax {
  readonly variable?: string;
  readonly functionName?: string;
  readonly arguments?: readonly unknown[];
  nodeTest?: { readonly prefix?: string | null; readonly localName?: string };
}

/** The functions of XPath 1.0, by the fewest and most arguments that they take. */
const FUNCTIONS: readonly (readonly [fewest: number, most: number, names: string])[] = [
  [0, 0, 'last position true false'],
  [0, 1, 'local-name namespace-uri name string string-length normalize-space number'],
  [1, 1, 'count id boolean not lang sum floor ceiling round'],
  [2, 2, 'starts-with contains substring-before substring-after'],
  [2, 3, 'substring'],
  [3, 3, 'translate'],
  [2, Number.POSITIVE_INFINITY, 'concat'],
];

function checkCall(name: string, count: number): void {
  const known = FUNCTIONS.find(([, , names]) => names.split(' ').includes(name));
  if (!known) throw new Error(`XPath 1.0 has no function ${name}()`);
  if (count < known[0] || count > known[1]) throw new Error(`${name}() cannot take ${count} arguments`);
}

function byLocalName(test: object, localName: string | undefined): object {
  const matches = (node: Element) =>
    Boolean(node.localName) &&
    node.namespaceURI !== XMLNS &&
    (localName === undefined || node.localName === localName);
  return Object.assign(Object.create(test), { matches });
}

/**
 * Finds the mistakes that xpath would report only on meeting a document, and, without namespaces, makes every
 * name in the syntax tree compare local names.
 */
export function prepareExpression(tree: unknown, namespaces: Namespaces | undefined): void {
  if (typeof tree !== 'object' || tree === null) return;
  const syntax: Syntax = tree;
  if (syntax.variable !== undefined) throw new Error(`there is no variable $${syntax.variable}`);
  if (syntax.functionName !== undefined) checkCall(syntax.functionName, syntax.arguments?.length ?? 0);
  for (const child of Object.values(tree)) prepareExpression(child, namespaces);

  if (!syntax.nodeTest) return;
  const { prefix, localName } = syntax.nodeTest;
  if (!namespaces && (prefix || localName)) syntax.nodeTest = byLocalName(syntax.nodeTest, localName);
  if (namespaces && prefix && prefix !== 'xml' && !Object.hasOwn(namespaces, prefix)) {
    throw new Error(`the prefix ${prefix} is not among the namespaces`);
  }
}
