// Which names are variables, where each is used, and the checks that need no values.
import { atomicNumberOf } from "../../chemistry/geometry/elements";
import type { Stage } from "../../stages/framework/stage";
import { error, type Report, warning } from "../fault";
import { removeLine } from "../edits/removal";
import type { Syntax } from "../syntax/parse";
import { type Definition, type Expression, type Statement, walk, type Word } from "../syntax/tree";
import { typesWithin } from "../values/describe-type";
import { CONSTANTS, findFunction } from "../values/functions";
import type { Scope } from "../values/scope";
import { quoted } from "../wording";

export function collectDefinitions(statements: readonly Statement[], report: Report): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  for (const statement of statements) {
    if ((statement.kind !== "let" && statement.kind !== "scan") || statement.name.text === "") continue;
    const { text, span } = statement.name;
    if (isReservedName(text))
      report(error("duplicate-variable", span, `${quoted(text)} is reserved. Choose another name.`));
    else if (!definitions.has(text)) definitions.set(text, statement);
    else report(error("duplicate-variable", span, `${quoted(text)} is already defined. Remove or rename one of them.`));
  }
  return definitions;
}

export function isReservedName(name: string): boolean {
  return /^(?:true|false)$/i.test(name);
}

type Visitor = Parameters<typeof walk>[1];

/** Visits every expression of the workflow. */
export function walkAll(statements: readonly Statement[], visit: Visitor): void {
  for (const statement of statements) {
    if (statement.kind !== "stage") walk(statement.value, visit);
    else {
      if (statement.head) walk(statement.head, visit);
      for (const setting of statement.body?.settings ?? []) walk(setting.value, visit);
    }
  }
}

/** A name counts as used wherever it stands in an expression, broken ones included. */
export function reportUnused(syntax: Syntax, definitions: ReadonlyMap<string, Definition>, report: Report): void {
  if (syntax.faults.length > 0 || definitions.size === 0) return;
  const used = new Set<string>();
  walkAll(syntax.statements, (node) => node.kind === "name" && used.add(node.text));
  for (const { kind, name, span } of definitions.values()) {
    if (used.has(name.text)) continue;
    const effect = kind === "scan" ? ", so every point of its scan gives the same result" : "";
    const fix = { title: `Remove ${quoted(name.text)}`, edits: [removeLine(syntax.text, span)] };
    report(warning("unused-variable", name.span, `${quoted(name.text)} is never used${effect}.`, fix));
  }
}

const vocabularies = new WeakMap<readonly Stage[], ReadonlySet<string>>();

/** Every choice, word and form of the stages, in lower case. */
function vocabularyOf(stages: readonly Stage[]): ReadonlySet<string> {
  const known = vocabularies.get(stages);
  if (known) return known;
  const choices = stages.flatMap((stage) => stage.choices);
  const types = choices.flatMap((choice) => Object.values(choice.settings).flatMap(({ type }) => typesWithin(type)));
  const words = types.flatMap((type) =>
    Object.keys(type.kind === "word" ? type.words : type.kind === "call" ? type.functions : {}),
  );
  const vocabulary = new Set([...choices.map((choice) => choice.name), ...words].map((word) => word.toLowerCase()));
  vocabularies.set(stages, vocabulary);
  return vocabulary;
}

/** A variable may hold a bare word, as in `scan m = [parity, bravyi_kitaev]`, but only one that some stage knows. */
export function checkDefinitionNames(
  definitions: ReadonlyMap<string, Definition>,
  stages: readonly Stage[],
  scope: Scope,
): void {
  const isKnown = ({ text }: Word): boolean => vocabularyOf(stages).has(text.toLowerCase());
  walkAll([...definitions.values()], (node) => {
    if (node.kind === "call" && !findFunction(node.name.text) && !isKnown(node.name)) scope.unknownFunction(node.name);
    if (node.kind !== "name" || scope.has(node.text) || CONSTANTS.has(node.text.toLowerCase())) return;
    if (!isKnown(node) && atomicNumberOf(node.text) === undefined) scope.unknownVariable(node);
  });
}

const RADIAN_PASSES = 4;

/** Warns of `sin(x * pi / 180)`, which other languages need and which here gives a wrong geometry. */
export function reportRadians(
  statements: readonly Statement[],
  definitions: ReadonlyMap<string, Definition>,
  report: Report,
): void {
  const powers = new Map<string, number>(definitions.has("pi") ? [["pi", 1]] : []);
  const powerOfPi = (node: Expression): number => {
    if (node.kind === "name") return powers.get(node.text) ?? Number(node.text.toLowerCase() === "pi");
    if (node.kind === "group") return powerOfPi(node.inner);
    if (node.kind === "signed") return powerOfPi(node.operand);
    if (node.kind !== "operation") return 0;
    return node.rest.reduce((power, { operator, operand }) => {
      if (operator === "*" || operator === "/") return power + (operator === "*" ? 1 : -1) * powerOfPi(operand);
      return operator === "^" ? 0 : power || powerOfPi(operand);
    }, powerOfPi(node.first));
  };
  // A definition may use later ones, so each pass carries pi one step further back.
  for (let pass = 0; pass < RADIAN_PASSES; pass++) {
    for (const { name, value } of definitions.values()) {
      if (name.text !== "pi") powers.set(name.text, powerOfPi(value.kind === "range" ? value.step : value));
    }
  }
  walkAll(statements, (node) => {
    if (node.kind !== "call" || !/^(?:sin|cos|tan)$/i.test(node.name.text) || node.args.length !== 1) return;
    if (powerOfPi(node.args[0]) !== 1) return;
    const message = `${node.name.text} takes degrees, but this angle holds pi, as one in radians does. Write 180 for pi.`;
    report(warning("angle-in-radians", node.args[0].span, message));
  });
}
