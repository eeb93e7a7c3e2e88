import type { Extractor } from '@sidematch/extractors';
import { insideBody } from '@sidematch/extractors/internal';
import type { Selectors, ValueList, ValueMatcher } from '@sidematch/values';
import { LookInside } from '@sidematch/values/internal';
import { openXml, readXml } from './document.js';
import { compileSelection } from './selection.js';

export interface XPathOptions {
  /**
   * Prefixes and the namespace that each stands for. With them, names compare as XPath 1.0 says.
   * Without them, only local names compare and every prefix is ignored.
   */
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
}

function compileForText(expression: string, options?: XPathOptions): (text: string) => ValueList | undefined {
  const select = compileSelection(expression, options?.namespaces);
  return (text) => {
    const document = readXml(text);
    return document && select(document);
  };
}

const ruleKeys = (options?: XPathOptions) => options?.namespaces && { namespaces: { ...options.namespaces } };

/**
 * Reads the value as XML, and tests what each XPath 1.0 expression finds: the text of each node, or a computed
 * string, number or boolean. Text that is not XML fails.
 * @throws SyntaxError for a bad expression.
 * @example xpath({ '/order/@id': '7' }).test('<order id="7"/>') // true
 */
export function xpath(selectors: Selectors, options?: XPathOptions): ValueMatcher {
  const compile = (expression: string) => compileSelection(expression, options?.namespaces);
  return new LookInside(
    { op: 'xpath', noun: 'XML', open: openXml, compile, options: ruleKeys(options) },
    selectors,
  );
}

/**
 * Extracts what an XPath finds in the body.
 * @example bodyXPath('/order/@id').extract({ body: '<order id="7"/>' }) // '7'
 */
export function bodyXPath(expression: string, options?: XPathOptions): Extractor {
  return insideBody('xpath', expression, compileForText(expression, options), ruleKeys(options));
}

/** An XPath that is ready to run. */
export interface CompiledXPath {
  /** The text of each node that it finds, or its one computed value. `[]` for text that is not XML. */
  select(text: string): string[];
}

/**
 * Compiles an XPath 1.0 expression for use on any text.
 * @throws SyntaxError for a bad expression.
 * @example compileXPath('//b').select('<a><b>1</b><b>2</b></a>') // ['1', '2']
 */
export function compileXPath(expression: string, options?: XPathOptions): CompiledXPath {
  const select = compileForText(expression, options);
  return { select: (text) => [...(select(text) ?? [])] };
}
