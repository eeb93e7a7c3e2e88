import xpath from 'xpath';

// Left alone, xpath takes quadratic time or worse over a long list of nodes, so one large body could stall
// the process. These two functions change no result, only the cost.

interface Numbered extends Node {
  order?: number;
}

const PRECEDING = 2;
const FOLLOWING = 4;

function compareDocumentPosition(this: Numbered, other: Numbered): number {
  // Only the namespace nodes that xpath makes up have no number; they follow their element.
  const order = other.order ?? ((other as Attr).ownerElement as Numbered | null)?.order ?? 0;
  return order < (this.order ?? 0) ? PRECEDING : FOLLOWING;
}

/** Lets two nodes be ordered at once, where xmldom would search their parent's children. */
export function numberNodes(document: Document): Document {
  let next = 0;
  const visit = (node: Numbered) => {
    node.order = next++;
    node.compareDocumentPosition = compareDocumentPosition;
    const { attributes } = node as Element;
    for (let index = 0; index < (attributes?.length ?? 0); index++) visit(attributes[index] as Attr);
    for (let child = node.firstChild; child; child = child.nextSibling) visit(child);
  };
  visit(document);
  return document;
}

interface NodeSet {
  nodes: Node[];
  size: number;
  tree: unknown;
  addArray(nodes: readonly Node[]): void;
}

function addArray(this: NodeSet, nodes: readonly Node[]): void {
  this.nodes = [...new Set(this.nodes.concat(nodes))];
  this.size = this.nodes.length;
  this.tree = null;
}

/** Drops duplicates from a node set by hashing, where xpath would compare every pair. */
export function hashNodeSets(): void {
  (xpath as unknown as { XNodeSet: { prototype: NodeSet } }).XNodeSet.prototype.addArray = addArray;
}
