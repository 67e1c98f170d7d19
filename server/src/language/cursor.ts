// Where a cursor stands in a workflow. It reads tokens, not expressions, so half-typed text has a place too.
import type { IToken } from "chevrotain";
import type { Setting } from "../stages/framework/settings";
import type { Choice, Stage } from "../stages/framework/stage";
import type { Parameter, ValueType } from "../stages/framework/value-types";
import type { Analysis } from "./analyze";
import { choiceNamed } from "./check/choose";
import { findSetting } from "./check/configure";
import { spanAt, touches } from "./fault";
import * as t from "./syntax/tokens";
import type { Braces, RowBlock, StageNode } from "./syntax/tree";
import { formLabel, optionsOf, tupleLabel } from "./values/describe-type";
import { findFunction } from "./values/functions";
import { findKey, sameWord } from "./wording";
import type { Span } from "./workflow";

export interface StageAtCursor {
  readonly node: StageNode;
  readonly stage?: Stage;
  /** The default if none is written; absent if the one written is unknown. */
  readonly choice?: Choice<unknown>;
}

/** The innermost call or tuple round the cursor. */
export interface OpenCall {
  readonly label: string;
  readonly help: string;
  readonly parameters: readonly Parameter[];
  readonly index: number;
}

export interface Expectation {
  /** What may stand here. Absent in a definition, where anything may. */
  readonly types?: readonly ValueType[];
  readonly call?: OpenCall;
}

type Place =
  | { readonly kind: "nothing" }
  | { readonly kind: "statement" }
  /** After a scan's first value or its end, where this keyword follows. */
  | { readonly kind: "range"; readonly keyword: "to" | "step" }
  | { readonly kind: "head" | "setting-name"; readonly owner: StageAtCursor }
  /** Column 0 is the label. */
  | {
      readonly kind: "row";
      readonly setting: string;
      readonly row: number;
      readonly column: number;
      readonly call?: OpenCall;
    }
  | ({
      readonly kind: "value";
      readonly setting?: { readonly name: string; readonly setting: Setting };
      /** A whole value stands before the cursor, so only an operator or a separator may follow. */
      readonly isComplete: boolean;
    } & Expectation);

export type Cursor = Place & {
  /** The word, number or text that the cursor touches. */
  readonly token?: IToken;
  /** That token, or the cursor itself. */
  readonly span: Span;
};

const NUMBER: ValueType = { kind: "number" };
const VALUE_TOKENS = [t.Name, t.BareName, t.NumberLiteral, t.Text, t.OpenText];

export function stageOf(analysis: Analysis, node: StageNode): StageAtCursor {
  const stage = analysis.stages.find(({ name }) => sameWord(name, node.keyword.text));
  const { head } = node;
  if (!head || !stage) return { node, stage, choice: stage?.choices[0] };
  const checked = analysis.first.checked.find(({ block }) => block?.node === node)?.choice;
  const named = head.kind === "text" ? choiceNamed(stage, head.value) : undefined;
  return { node, stage, choice: checked ?? named ?? (stage.head === "choice" ? undefined : stage.choices[0]) };
}

function isInside({ span, closed }: Braces, offset: number): boolean {
  return offset > span.start && (!closed || offset < span.end);
}

/** What a call, list or group that opens here holds at `index`. */
function enter(outer: Expectation, open: IToken, callee: string | undefined, index: number): Expectation {
  const options = outer.types?.flatMap(optionsOf);
  const within = (call: OpenCall): Expectation => ({
    types: call.parameters.slice(index, index + 1).map((each) => each.type),
    call,
  });
  if (open.tokenType === t.OpenBracket) {
    const tuple = options?.find((option) => option.kind === "tuple");
    if (tuple) return within({ label: tupleLabel(tuple.items), help: "", parameters: tuple.items, index });
    return { types: options?.flatMap((option) => (option.kind === "list" ? [option.item] : [])), call: outer.call };
  }
  if (callee === undefined) return outer;
  for (const { functions } of options?.filter((option) => option.kind === "call") ?? []) {
    const name = findKey(functions, callee);
    if (name) return within({ ...functions[name], label: formLabel(name, functions[name].parameters), index });
  }
  const called = findFunction(callee);
  if (!called) return {};
  const parameters = called.parameters.map((name) => ({ name, type: NUMBER, help: "" }));
  const label = formLabel(callee.toLowerCase(), parameters);
  return {
    types: [NUMBER],
    call: { label, help: called.help, parameters, index: called.variadic ? Math.min(index, 1) : index },
  };
}

/** Follows the tokens of a value up to the cursor. Undefined if the value has ended before it. */
function follow(tokens: readonly IToken[], outermost: Expectation): (Expectation & { depth: number }) | undefined {
  const open: { token: IToken; callee?: string; index: number }[] = [];
  for (const [i, token] of tokens.entries()) {
    const [inner, previous] = [open.at(-1), i > 0 ? tokens[i - 1] : undefined];
    if (t.is(token, t.OpenBracket, t.OpenParen)) {
      open.push({ token, index: 0, callee: t.is(previous, t.Name) ? previous?.image : undefined });
    } else if (t.is(token, t.CloseBracket, t.CloseParen)) open.pop();
    else if (t.is(token, t.Comma) && inner) inner.index++;
    else if (t.is(token, t.Comma, t.Terminator) && !(inner && t.is(previous, t.Comma, t.OpenBracket, t.Newline)))
      return undefined;
  }
  const expectation = open.reduce((outer, { token, callee, index }) => enter(outer, token, callee, index), outermost);
  const types = t.is(tokens.at(-1), t.Additive, t.Multiplicative, t.Caret) ? [NUMBER] : expectation.types;
  return { ...expectation, types, depth: open.length };
}

function endsValue(token: IToken | undefined): boolean {
  return t.is(token, t.CloseBracket, t.CloseParen, ...VALUE_TOKENS);
}

function placeInRows(block: RowBlock, setting: string, before: readonly IToken[], { start }: Span): Place {
  const line = before.slice(before.findLastIndex((token) => t.is(token, t.Terminator, t.OpenBrace)) + 1);
  const rowStart = line.at(0)?.startOffset ?? start;
  const row = block.rows.filter(({ span }) => span.start < rowStart).length;
  const label = block.rows.at(row)?.label;
  if (line.length === 0 || !label || start <= label.span.end) return { kind: "row", setting, row, column: 0 };
  let [column, depth] = [0, 0];
  for (const [i, token] of line.entries()) {
    if (t.is(token, t.OpenParen, t.CloseParen)) depth += t.is(token, t.OpenParen) ? 1 : -1;
    if (depth <= 0 && t.endOf(token) < (line.at(i + 1)?.startOffset ?? start)) column++;
  }
  return { kind: "row", setting, row, column, call: follow(line.slice(1), {})?.call };
}

function placeInBody(owner: StageAtCursor, before: readonly IToken[], span: Span): Place {
  const last = owner.node.body?.settings.findLast((setting) => setting.span.start < span.start);
  if (last?.value.kind === "rows" && isInside(last.value, span.start)) {
    return placeInRows(last.value, last.name.text.toLowerCase(), before, span);
  }
  const equals = before.findLastIndex((token) => t.is(token, t.Equals, t.OpenBrace, t.CloseBrace));
  if (t.is(before[equals], t.Equals)) {
    const choices = owner.choice ? [owner.choice] : (owner.stage?.choices ?? []);
    const setting = choices.map((choice) => findSetting(choice, before[equals - 1].image)).find(Boolean);
    const value = follow(before.slice(equals + 1), { types: setting ? [setting.setting.type] : [] });
    if (value) return { kind: "value", ...value, setting, isComplete: endsValue(before.at(-1)) };
  }
  return t.is(before.at(-1), t.OpenBrace, t.Comma, t.Terminator)
    ? { kind: "setting-name", owner }
    : { kind: "nothing" };
}

function placeInDefinition(before: readonly IToken[]): Place | undefined {
  if (!t.is(before.at(2), t.Equals)) return t.is(before.at(-1), t.Terminator) ? undefined : { kind: "nothing" };
  const tokens = before.slice(3);
  const isKeyword = (token: IToken, i: number): boolean =>
    t.is(token, t.To, t.Step) && i > 0 && endsValue(tokens[i - 1]) && !t.is(tokens[i - 1], t.To, t.Step);
  const keyword = tokens.findLastIndex(isKeyword);
  const value = follow(tokens.slice(keyword + 1), keyword < 0 ? {} : { types: [NUMBER] });
  if (!value) return undefined;
  const isComplete = keyword < tokens.length - 1 && endsValue(tokens.at(-1));
  const mayGoOn = t.is(before[0], t.Scan) && !t.is(tokens[0], t.OpenBracket) && !t.is(tokens[keyword], t.Step);
  if (isComplete && value.depth === 0 && mayGoOn) return { kind: "range", keyword: keyword < 0 ? "to" : "step" };
  return { kind: "value", ...value, isComplete };
}

function placeOf(analysis: Analysis, span: Span): Place {
  const { statements, tokens } = analysis.syntax;
  const statement = statements.findLast((each) => each.span.start < span.start);
  const from = statement?.span.start ?? 0;
  const before = tokens.filter(({ startOffset }) => startOffset >= from && startOffset < span.start);
  if (statement?.kind === "stage") {
    const owner = stageOf(analysis, statement);
    const { body } = statement;
    const startsStatement = statements.some((each) => each.span.start === span.start);
    if (body && isInside(body, span.start) && !startsStatement) return placeInBody(owner, before, span);
    if (before.length === 1) return { kind: "head", owner };
    const head = t.is(before[1], t.OpenParen) && !(body && span.start > body.span.start) && follow(before.slice(1), {});
    if (head && head.depth > 0) return { kind: "value", ...head, isComplete: endsValue(before.at(-1)) };
  } else if (statement && statement.kind !== "stray") {
    const place = placeInDefinition(before);
    if (place) return place;
  }
  return before.length === 0 || t.is(before.at(-1), t.Terminator) ? { kind: "statement" } : { kind: "nothing" };
}

export function cursorAt(analysis: Analysis, offset: number): Cursor {
  const { tokens, comments } = analysis.syntax;
  if (comments.some((comment) => comment.startOffset < offset && offset <= t.endOf(comment))) {
    return { kind: "nothing", span: spanAt(offset) };
  }
  const token = tokens.findLast((each) => touches(t.spanOf(each), offset) && t.is(each, ...VALUE_TOKENS));
  const span = token ? t.spanOf(token) : spanAt(offset);
  return { ...placeOf(analysis, span), token, span };
}
