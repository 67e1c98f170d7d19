// Evaluates expressions at one scan point. Variables may stand in any order, and are worked out on first use.
import { counted, formatCount } from "../../support/quantities";
import { error, type Report } from "../fault";
import { MAX_EVALUATION_DEPTH, MAX_LIST_ITEMS, MAX_TEXT_LENGTH } from "../limits";
import type { CallExpression, Definition, Expression, Operation, Word } from "../syntax/tree";
import { quoted, suggest } from "../wording";
import type { Span } from "../workflow";
import { CONSTANTS, findFunction, FUNCTIONS } from "./functions";
import { formatNumber, formatValue, INVALID, type Located, type Value } from "./value";

const OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

/** Looking for a likely name is slow among thousands, and only the first faults are shown. */
const MOST_SUGGESTIONS = 100;

export class Scope {
  /** The offsets at which a variable's name was read as a word, since its value did not fit. */
  readonly namesReadAsWords = new Set<number>();
  private readonly values: Map<string, Value>;
  private readonly waiting = new Set<string>();
  private depth = 0;
  private suggestions = 0;

  /** `scanned` holds the scan variables' values. Without them, using one is an error. */
  constructor(
    private readonly definitions: ReadonlyMap<string, Definition>,
    readonly report: Report,
    scanned?: ReadonlyMap<string, Value>,
  ) {
    this.values = new Map(scanned);
  }

  has(name: string): boolean {
    return this.definitions.has(name);
  }

  variable({ text, span }: Word): Value {
    const [known, definition] = [this.values.get(text), this.definitions.get(text)];
    if (known || !definition) return known ?? INVALID;
    if (definition.kind === "scan") {
      return this.fail(
        "circular-variable",
        span,
        `A scan's values cannot depend on the scan variable ${quoted(text)}.`,
      );
    }
    if (this.waiting.has(text)) return this.fail("circular-variable", span, `${quoted(text)} depends on itself.`);
    this.waiting.add(text);
    const { value } = this.evaluate(definition.value);
    this.waiting.delete(text);
    this.values.set(text, value);
    return value;
  }

  evaluate(node: Expression): Located {
    if (this.depth >= MAX_EVALUATION_DEPTH) {
      const message = "Too many variables wait on one another here. Define each before the ones that use it.";
      return { span: node.span, value: this.fail("past-limit", node.span, message) };
    }
    this.depth++;
    const value = this.valueOf(node);
    this.depth--;
    return { value, span: node.span, variable: node.kind === "name" && this.has(node.text) ? node : undefined };
  }

  /** The number that a value is; otherwise reports why it is none. */
  number({ value, span }: Located): number | undefined {
    if (value.kind === "number") return value.value;
    if (value.kind === "word") this.unknownVariable(value.word);
    else if (value.kind === "form") this.unknownFunction(value.name);
    else if (value.kind !== "invalid") {
      this.fail("wrong-type", span, `Expected a number, but this is ${quoted(formatValue(value))}.`);
    }
    return undefined;
  }

  unknownVariable({ text, span }: Word): void {
    const names = this.suggestions++ < MOST_SUGGESTIONS ? [...this.definitions.keys()] : [];
    // Any one-letter name is one edit away from any other.
    const likely = names.filter(
      (name) => !this.waiting.has(name) && (text.length > 1 || name[0].toLowerCase() === text.toLowerCase()),
    );
    const { advice, fix } = suggest(text, span, likely, `Define it with 'let ${text.slice(0, 40)} = …'.`);
    this.report(error("unknown-variable", span, `${quoted(text)} is not defined.${advice}`, fix));
  }

  unknownFunction({ text, span }: Word): void {
    const names = Object.keys(FUNCTIONS);
    const { advice, fix } = suggest(text, span, names, `The functions are ${names.join(", ")}.`);
    this.report(error("unknown-function", span, `There is no function ${quoted(text)}.${advice}`, fix));
  }

  private valueOf(node: Expression): Value {
    switch (node.kind) {
      case "number":
        return this.finite(node.value, node.span);
      case "text":
        return node;
      case "name":
        if (this.has(node.text)) return this.variable(node);
        return CONSTANTS.get(node.text.toLowerCase())?.value ?? { kind: "word", word: node };
      case "group":
        return this.evaluate(node.inner).value;
      case "signed": {
        const operand = this.number(this.evaluate(node.operand));
        return operand === undefined ? INVALID : { kind: "number", value: node.negative ? 0 - operand : operand };
      }
      case "operation":
        return this.operate(node);
      case "list": {
        const contents = this.contents(node.items, node.span);
        return contents ? { kind: "list", ...contents } : INVALID;
      }
      case "call":
        return this.call(node);
      case "invalid":
        return INVALID;
    }
  }

  private contents(nodes: readonly Expression[], span: Span): { items: Located[]; size: number } | undefined {
    const items = nodes.map((item) => this.evaluate(item));
    const size = items.reduce((sum, { value }) => sum + 1 + ("size" in value ? value.size : 0), 0);
    if (size <= MAX_LIST_ITEMS) return { items, size };
    this.fail(
      "past-limit",
      span,
      `This list has ${formatCount(size)} items; the limit is ${formatCount(MAX_LIST_ITEMS)}.`,
    );
    return undefined;
  }

  private call({ name, args, span }: CallExpression): Value {
    const [called, contents] = [findFunction(name.text), this.contents(args, span)];
    if (!contents) return INVALID;
    if (!called) return { kind: "form", name, ...contents };
    const { parameters, variadic } = called;
    if (args.length < parameters.length || (args.length > parameters.length && !variadic)) {
      const takes = `${counted(parameters.length, "argument")}${variadic ? " or more" : ""}`;
      return this.fail("wrong-count", span, `${name.text} takes ${takes}, not ${args.length}.`);
    }
    const numbers = contents.items.map((item) => this.number(item));
    return numbers.every((number) => number !== undefined) ? this.finite(called.apply(numbers), span) : INVALID;
  }

  private operate({ first, rest, span }: Operation): Value {
    let left = this.evaluate(first);
    for (const { operator, operand } of rest) {
      left = { span, value: this.combine(left, operator, this.evaluate(operand), span) };
    }
    return left.value;
  }

  private combine(left: Located, operator: string, right: Located, span: Span): Value {
    if (operator === "+" && (left.value.kind === "text" || right.value.kind === "text")) {
      const [a, b] = [this.textOf(left), this.textOf(right)];
      if (a === undefined || b === undefined) return INVALID;
      if (a.length + b.length <= MAX_TEXT_LENGTH) return { kind: "text", value: a + b };
      return this.fail("past-limit", span, `This text has more than ${formatCount(MAX_TEXT_LENGTH)} characters.`);
    }
    if (operator === "+" && right.value.kind === "orbital") [left, right] = [right, left];
    if (left.value.kind === "orbital" && (operator === "+" || operator === "-")) {
      const shift = this.number(right);
      if (shift === undefined) return INVALID;
      if (Number.isInteger(shift)) return { ...left.value, offset: OPERATORS[operator](left.value.offset, shift) };
      return this.fail("wrong-type", right.span, "Orbitals are counted in whole numbers.");
    }
    const [a, b] = [this.number(left), this.number(right)];
    return a === undefined || b === undefined ? INVALID : this.finite(OPERATORS[operator](a, b), span);
  }

  /** `"h2-" + r + ".qasm"` names a file for each scan point. */
  private textOf(located: Located): string | undefined {
    const { value, variable } = located;
    if (value.kind === "text") return value.value;
    if (value.kind === "word" && variable) return value.word.text;
    const number = this.number(located);
    return number === undefined ? undefined : formatNumber(number);
  }

  private finite(value: number, span: Span): Value {
    if (Number.isFinite(value)) return { kind: "number", value: value + 0 };
    const cause = Number.isNaN(value) ? "as for 0 / 0 or the root of a negative number" : "as for a division by zero";
    return this.fail("not-finite", span, `This has no finite value, ${cause}.`);
  }

  private fail(...parts: Parameters<typeof error>): Value {
    this.report(error(...parts));
    return INVALID;
  }
}
