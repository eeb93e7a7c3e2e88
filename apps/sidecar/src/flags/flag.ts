import { Option } from 'commander';

/** A flag that a `SIDEMATCH_*` variable can also set. */
export function flag<Value>(
  syntax: string,
  description: string,
  parse?: (text: string, earlier: Value) => Value,
): Option {
  const option = new Option(syntax, description);
  const variable = `SIDEMATCH_${option.name().toUpperCase().replaceAll('-', '_')}`;
  const value = process.env[variable] ?? '';
  // Kubernetes gives every pod SIDEMATCH_PORT=tcp://... when a Service is named "sidematch".
  const isUnset =
    value === '' || value.startsWith('tcp://') || (option.isBoolean() && /^(?:0|false|no|off)$/i.test(value));
  if (isUnset) delete process.env[variable];
  option.env(variable);
  return parse ? option.argParser(parse) : option;
}
