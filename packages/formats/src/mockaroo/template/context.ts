import { fake } from './fake.js';
import { call, expectCount, type Kind, literal, memberKind, scalar, type Value } from './value.js';

/** Path variables that a query parameter fills, each with that parameter's name. */
export type FromQuery = ReadonlyMap<string, string>;

const FIELDS = new Map<string, [Kind, string]>([
  ['Method', ['scalar', 'request.method']],
  ['Protocol', ['scalar', 'request.protocol']],
  ['Host', ['scalar', "(lookup (split request.url '/') 2)"]],
  ['RemoteAddr', ['scalar', 'request.remoteAddress']],
  ['Headers', ['headers', "(groups request.headers headerCase=true without='host')"]],
  ['Form', ['form', '(groups request.form request.query)']],
  ['JsonBody', ['json', 'request.json']],
  ['PathVars', ['variables', 'request.params']],
  ['Fake', ['faker', '']],
  ['NewUUID', ['scalar', '(uuid)']],
]);

function pathVariable(name: Value, fromQuery: FromQuery): string {
  const key = fromQuery.get(String(name.literal));
  return key === undefined
    ? call('lookup', 'request.params', name)
    : call('lookup', 'request.query', literal(key));
}

function ofContext(name: string, values: readonly Value[], fromQuery: FromQuery): Value {
  const [first, second] = values as [Value, Value];
  const field = FIELDS.get(name);
  if (field && !(name === 'PathVars' && values.length > 0)) {
    expectCount(`.${name}`, values, 0);
    return { kind: field[0], code: field[1] };
  }
  // mockaroo's manual calls PathVars as if it were PathVariable.
  if (name === 'PathVariable' || name === 'PathVars') {
    expectCount(`.${name}`, values, 1);
    return scalar(call('text', pathVariable(first, fromQuery)));
  }
  if (name !== 'RandomInt' && name !== 'RandomFloat') {
    throw new Error(
      `there is no .${name}; there are ${[...FIELDS.keys()].join(', ')}, PathVariable, RandomInt and RandomFloat`,
    );
  }
  expectCount(`.${name}`, values, 2);
  if (name === 'RandomFloat') return scalar(call('randomFloat', first, second, 'decimals=6'));
  if (Number(second.literal) <= Number(first.literal))
    throw new Error('.RandomInt needs its second number above its first');
  const last =
    typeof second.literal === 'number' ? literal(second.literal - 1) : call('subtract', second, '1');
  return scalar(call('randomInt', first, last));
}

/** `owner.name`, called with `values` if it is a method. */
export function select(owner: Value, name: string, values: readonly Value[], fromQuery: FromQuery): Value {
  const { kind } = owner;
  if (kind === 'context') return ofContext(name, values, fromQuery);
  if (kind === 'faker') return fake(name, values);
  if ((kind === 'headers' || kind === 'form') && name === 'Get') {
    expectCount('Get', values, 1);
    const from = (part: string) => call('lookup', `request.${part}`, ...values);
    return scalar(
      call('text', kind === 'headers' ? from('headers') : call('default', from('form'), from('query'))),
    );
  }
  if (kind === 'headers' && name === 'Values') {
    expectCount('Values', values, 1);
    return { kind: 'list', code: call('all', 'request.headers', ...values) };
  }
  const isMethod =
    values.length > 0 || (kind === 'form' && name === 'Encode') || (kind === 'headers' && name === 'Clone');
  if (isMethod || kind === 'scalar' || kind === 'list') throw new Error(`.${name} has no translation here`);
  if (kind === 'variables') return { kind: 'json', code: pathVariable(literal(name), fromQuery) };
  return { kind: memberKind(owner), code: call('lookup', owner, literal(name)) };
}
