// What the translator reads of a Handlebars tree. The parser's own declarations do not resolve under NodeNext.

export interface PathExpression {
  readonly type: 'PathExpression';
  readonly data: boolean;
  readonly depth: number;
  readonly parts: readonly string[];
  readonly original: string;
}

export interface Invocation {
  readonly path: Term;
  readonly params: readonly Term[];
}

export type Term =
  | PathExpression
  | (Invocation & { readonly type: 'SubExpression' })
  | { readonly type: 'StringLiteral' | 'NumberLiteral' | 'BooleanLiteral'; readonly value: unknown };

export type Block = Invocation & {
  readonly type: 'BlockStatement';
  readonly program?: Body;
  readonly inverse?: Body;
};

export interface Body {
  readonly blockParams?: readonly string[];
  readonly body: readonly (
    | Block
    | (Invocation & { readonly type: 'MustacheStatement'; readonly escaped: boolean })
    | { readonly type: 'ContentStatement'; readonly value: string }
    | { readonly type: 'CommentStatement' | 'PartialStatement' }
  )[];
}
