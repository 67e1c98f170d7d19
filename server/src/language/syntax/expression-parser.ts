// The grammar of expressions.
import type { IToken, ParserMethod, TokenType } from "chevrotain";
import { error, joinSpans, replacement } from "../fault";
import { MAX_NESTING } from "../limits";
import { NestedTooDeeply, RecoveringParser, wordOf } from "./recovering-parser";
import * as t from "./tokens";
import type { Expression, Operation } from "./tree";

type Rule<Result> = ParserMethod<[], Result>;

export class ExpressionParser extends RecoveringParser {
  protected readonly expression: Rule<Expression> = this.RULE("expression", () => this.chain(t.Additive, this.product));

  private readonly product: Rule<Expression> = this.RULE("product", () => this.chain(t.Multiplicative, this.signed));

  /** A sign binds less tightly than a power: -2^2 is -4. */
  private readonly signed: Rule<Expression> = this.RULE("signed", () => {
    this.ACTION(() => {
      if (++this.depth > MAX_NESTING) throw new NestedTooDeeply();
    });
    const sign = this.at(t.Additive) ? this.LA(1) : undefined;
    const operand = this.OR<Expression>({
      DEF: [
        { ALT: () => this.CONSUME(t.Additive) && this.SUBRULE(this.signed) },
        { ALT: () => this.SUBRULE(this.power) },
      ],
      ERR_MSG: "a value",
    });
    return this.ACTION(() => {
      this.depth--;
      return this.withSign(sign, operand);
    });
  });

  private readonly power: Rule<Expression> = this.RULE("power", (): Expression => {
    const first = this.SUBRULE(this.primary);
    const operand = this.OPTION(() => {
      this.CONSUME(t.Caret);
      return this.SUBRULE(this.signed);
    });
    if (!operand) return first;
    return { kind: "operation", span: this.since(first.span), first, rest: [{ operator: "^", operand }] };
  });

  private readonly primaries = [
    { ALT: (): Expression => this.numberOf(this.CONSUME(t.NumberLiteral)) },
    { ALT: (): Expression => this.SUBRULE(this.nameOrCall) },
    { ALT: (): Expression => this.SUBRULE(this.text) },
    { ALT: (): Expression => this.SUBRULE(this.list) },
    { ALT: (): Expression => this.SUBRULE(this.group) },
  ];

  protected readonly primary: Rule<Expression> = this.RULE("primary", () =>
    this.OR<Expression>({ DEF: this.primaries, ERR_MSG: "a value" }),
  );

  /** In a row, `r (r/2)` is two coordinates, so there a call's parenthesis must touch its name. */
  protected inRow = false;

  private readonly nameOrCall: Rule<Expression> = this.RULE("nameOrCall", (): Expression => {
    const name = wordOf(this.CONSUME(t.Name));
    const args = this.OPTION({
      GATE: () => !this.inRow || this.depth > 0 || this.touchesLast(),
      DEF: () => this.items(t.OpenParen, t.CloseParen),
    });
    return args ? { kind: "call", span: this.since(name.span), name, args } : { kind: "name", ...name };
  });

  protected readonly text: Rule<Expression> = this.RULE("text", (): Expression => {
    const token = this.OR<IToken>([{ ALT: () => this.CONSUME(t.Text) }, { ALT: () => this.CONSUME(t.OpenText) }]);
    return this.ACTION(() => {
      const span = t.spanOf(token);
      if (t.is(token, t.Text)) return { kind: "text", span, value: this.source.slice(span.start + 1, span.end - 1) };
      const fix = replacement("Close the quotes", span, token.image.replace(/^.(.*[^ \t])?/s, '"$1"'));
      this.faults.push(error("unclosed-text", span, "This text has no closing quote.", fix));
      return { kind: "invalid", span };
    });
  });

  private readonly list: Rule<Expression> = this.RULE("list", (): Expression => {
    const start = this.next();
    const items = this.items(t.OpenBracket, t.CloseBracket);
    return { kind: "list", span: this.since(start), items };
  });

  protected readonly group: Rule<Expression> = this.RULE("group", (): Expression => {
    const start = t.spanOf(this.CONSUME(t.OpenParen));
    const inner = this.SUBRULE(this.expression);
    this.CONSUME(t.CloseParen);
    return { kind: "group", span: this.since(start), inner };
  });

  private chain(operators: TokenType, operand: Rule<Expression>): Expression {
    const first = this.SUBRULE(operand);
    const rest: Operation["rest"][number][] = [];
    this.MANY(() => rest.push({ operator: this.CONSUME(operators).image, operand: this.SUBRULE1(operand) }));
    return rest.length === 0 ? first : { kind: "operation", span: this.since(first.span), first, rest };
  }

  /** Values between brackets. A comma may follow the last. */
  private items(open: TokenType, close: TokenType): Expression[] {
    const items: Expression[] = [];
    let separated = true;
    this.CONSUME(open);
    this.MANY({
      GATE: () => separated,
      DEF: () => {
        items.push(this.SUBRULE(this.expression));
        separated = this.OPTION1(() => this.CONSUME(t.Comma)) !== undefined;
      },
    });
    this.CONSUME(close);
    return items;
  }

  private numberOf(token: IToken): Expression {
    const value = Number(token.image);
    return {
      kind: "number",
      span: t.spanOf(token),
      value: Number.isNaN(value) ? Number(token.image.replace(/d/i, "e")) : value,
    };
  }

  protected withSign(sign: IToken | undefined, operand: Expression): Expression {
    if (!sign) return operand;
    const [span, negative] = [joinSpans(t.spanOf(sign), operand.span), sign.image === "-"];
    if (operand.kind !== "number") return { kind: "signed", span, negative, operand };
    return { kind: "number", span, value: negative ? 0 - operand.value : operand.value };
  }
}
