// The syntax tree. A broken file has one too: what could not be read is `invalid` or left out.
import type { Span } from "../workflow";

export interface Word {
  readonly text: string;
  readonly span: Span;
}

interface NameExpression extends Word {
  readonly kind: "name";
}

export interface CallExpression {
  readonly kind: "call";
  readonly span: Span;
  readonly name: Word;
  readonly args: readonly Expression[];
}

/** Operators of one precedence, applied from the left. */
export interface Operation {
  readonly kind: "operation";
  readonly span: Span;
  readonly first: Expression;
  readonly rest: readonly { readonly operator: string; readonly operand: Expression }[];
}

export type Expression =
  | NameExpression
  | CallExpression
  | Operation
  | { readonly kind: "number"; readonly span: Span; readonly value: number }
  | { readonly kind: "text"; readonly span: Span; readonly value: string }
  | { readonly kind: "list"; readonly span: Span; readonly items: readonly Expression[] }
  | { readonly kind: "signed"; readonly span: Span; readonly negative: boolean; readonly operand: Expression }
  | { readonly kind: "group"; readonly span: Span; readonly inner: Expression }
  | { readonly kind: "invalid"; readonly span: Span };

export interface RowNode {
  readonly span: Span;
  readonly label: Word;
  readonly values: readonly Expression[];
}

/** From `{` to `}`, or to the end of its contents if the `}` is missing. */
export interface Braces {
  readonly span: Span;
  readonly closed: boolean;
}

export interface RowBlock extends Braces {
  readonly kind: "rows";
  readonly rows: readonly RowNode[];
}

export interface SettingNode {
  readonly span: Span;
  readonly name: Word;
  readonly value: Expression | RowBlock;
}

export interface Body extends Braces {
  readonly settings: readonly SettingNode[];
}

export interface StageNode {
  readonly kind: "stage";
  readonly span: Span;
  readonly keyword: Word;
  /** A choice or a name. Written bare or in quotes, it is `text`; from a variable, it is a `group`. */
  readonly head?: Expression;
  readonly body?: Body;
}

export interface RangeNode {
  readonly kind: "range";
  readonly span: Span;
  readonly from: Expression;
  readonly to: Expression;
  readonly step: Expression;
}

export type Definition = { readonly span: Span; readonly keyword: Word; readonly name: Word } & (
  | { readonly kind: "let"; readonly value: Expression }
  | { readonly kind: "scan"; readonly value: Expression | RangeNode }
);

/** `name = value` outside any stage. */
interface StraySetting extends SettingNode {
  readonly kind: "stray";
}

export type Statement = StageNode | Definition | StraySetting;

type Value = Expression | RowBlock | RangeNode;

function childrenOf(node: Value): readonly Value[] {
  switch (node.kind) {
    case "list":
      return node.items;
    case "call":
      return node.args;
    case "signed":
      return [node.operand];
    case "group":
      return [node.inner];
    case "operation":
      return [node.first, ...node.rest.map(({ operand }) => operand)];
    case "range":
      return [node.from, node.to, node.step];
    case "rows":
      return node.rows.flatMap((row) => row.values.filter((value) => value.kind !== "number"));
    default:
      return [];
  }
}

/** Visits a value and all that it holds, but for the plain numbers of rows. */
export function walk(node: Value, visit: (node: Value) => void): void {
  visit(node);
  for (const child of childrenOf(node)) walk(child, visit);
}
