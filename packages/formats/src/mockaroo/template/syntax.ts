/** `at` is an offset into the template. */
export interface Operand {
  readonly at: number;
  readonly head:
    | { readonly kind: 'dot' }
    | { readonly kind: 'variable' | 'function'; readonly name: string }
    | { readonly kind: 'literal'; readonly value: string | number | boolean | null }
    | { readonly kind: 'pipeline'; readonly pipeline: Pipeline };
  /** The `.Names` that follow. */
  readonly fields: readonly string[];
}

export type Command = readonly [Operand, ...Operand[]];

export interface Pipeline {
  /** The variables that it declares. */
  readonly variables: readonly string[];
  readonly commands: readonly Command[];
}

export interface Control {
  readonly kind: 'if' | 'range' | 'with';
  readonly at: number;
  readonly pipeline: Pipeline;
  readonly body: readonly Statement[];
  readonly otherwise: readonly Statement[];
}

export type Statement =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'action'; readonly at: number; readonly pipeline: Pipeline }
  | Control;
