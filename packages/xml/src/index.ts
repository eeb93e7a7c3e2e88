export { xml } from './xml.js';
export { bodyXPath, type CompiledXPath, compileXPath, type XPathOptions, xpath } from './xpath.js';
