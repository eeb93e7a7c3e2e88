import { type JSONPathQuery, jsonpath } from 'json-p3';

const STRING_OR_LEADING_ZERO = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|(?<=[=<>?(,!&|\s])0(?=[.eE])/gs;

/**
 * Checks an expression against RFC 9535 and gives its syntax tree. json-p3 refuses numbers such as `0.5`, so it
 * is shown `9.5`; the evaluator reads every number from the expression itself, which also keeps it exact.
 */
export function parsePath(expression: string): JSONPathQuery {
  if (typeof expression !== 'string') throw new TypeError(`Expected a JSONPath, got ${typeof expression}`);
  try {
    return jsonpath.compile(
      expression.replace(STRING_OR_LEADING_ZERO, (text) => (text === '0' ? '9' : text)),
    );
  } catch (cause) {
    const reason = (cause as Error).message.replace(/ \('.*':(\d+)\)$/s, ' at position $1');
    throw new SyntaxError(`Invalid JSONPath ${expression}: ${reason}`, { cause });
  }
}
