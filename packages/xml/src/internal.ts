// Shared by the other @sidematch packages, which are released in step with this one. Not for applications.
export { xmlToJson } from './xml-to-json.js';
