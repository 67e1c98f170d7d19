// The statements of OpenQASM 2, and those of OpenQASM 3 that describe a fixed circuit.
import { fixedAngle } from "../../quantum/circuit/angle";
import { quote } from "../text-file";
import { type Formula, readFormula } from "./formulas";
import { CircuitFault, type Tokens } from "./tokens";

/** A register, or one place in it. */
export interface Operand {
  readonly name: string;
  readonly index?: Formula;
}

export interface Modifier {
  readonly name: string;
  readonly argument?: Formula;
}

export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly modifiers: readonly Modifier[];
  readonly angles: readonly Formula[];
  readonly operands: readonly Operand[];
}

export interface Definition {
  readonly kind: "gate";
  readonly name: string;
  readonly angles: readonly string[];
  readonly qubits: readonly string[];
  readonly body: readonly Call[];
}

type Action =
  | Call
  | Definition
  | { kind: "register"; name: string; quantum: boolean; size: Formula }
  | { kind: "value"; name: string; value?: Formula }
  | { kind: "measure"; qubits: Operand; bits: Operand }
  | { kind: "reset"; qubits: Operand }
  | { kind: "if"; bit: Operand; equals: boolean; value: Formula; body: Statement[]; otherwise: Statement[] }
  | { kind: "for"; name: string; bounds: Formula[]; body: Statement[] };

export type Statement = Action & { readonly offset: number };

const LIBRARIES = /^["'](?:qelib1|stdgates|hqslib1)\.inc["']$/;
const MODIFIERS = ["inv", "pow", "ctrl", "negctrl"];
const NUMBER_TYPES = ["float", "angle", "int", "uint"];
const UNSUPPORTED = [
  "opaque",
  "def",
  "defcal",
  "cal",
  "while",
  "let",
  "box",
  "extern",
  "switch",
  "array",
  "bool",
  "pragma",
];

const ONE: Formula = () => fixedAngle(1);
const ZERO: Formula = () => fixedAngle(0);

function enclosed<Item>(tokens: Tokens, brackets: "()" | "[]", read: () => Item): Item | undefined {
  if (!tokens.accept(brackets[0])) return undefined;
  const item = read();
  tokens.expect(brackets[1]);
  return item;
}

const readIndex = (tokens: Tokens): Formula | undefined => enclosed(tokens, "[]", () => readFormula(tokens));
const readOperand = (tokens: Tokens): Operand => ({ name: tokens.name("a register"), index: readIndex(tokens) });

function readCall(tokens: Tokens, first: string): Call {
  const modifiers: Modifier[] = [];
  let name = first;
  for (; MODIFIERS.includes(name); name = tokens.name("a gate")) {
    modifiers.push({ name, argument: enclosed(tokens, "()", () => readFormula(tokens)) });
    tokens.expect("@");
  }
  const angles = enclosed(tokens, "()", () => tokens.list(")", () => readFormula(tokens))) ?? [];
  return { kind: "call", name, modifiers, angles, operands: tokens.list(";", () => readOperand(tokens)) };
}

function readBody(tokens: Tokens): Statement[] {
  return tokens.nested(() => {
    if (!tokens.accept("{")) return readStatement(tokens);
    const statements: Statement[] = [];
    while (!tokens.accept("}")) statements.push(...readStatement(tokens));
    return statements;
  });
}

function readDefinition(tokens: Tokens): Definition {
  const name = tokens.name();
  const angles = enclosed(tokens, "()", () => tokens.list(")", () => tokens.name())) ?? [];
  const qubits = tokens.list("{", () => tokens.name());
  if (tokens.next !== "{") tokens.unexpected('"{"');
  const body = readBody(tokens);
  if (body.every((statement) => statement.kind === "call")) return { kind: "gate", name, angles, qubits, body };
  throw new CircuitFault(`The gate ${quote(name)} may hold only other gates.`);
}

function readIf(tokens: Tokens): Action {
  tokens.expect("(");
  const negated = tokens.accept("!");
  const bit = readOperand(tokens);
  const comparison = ["==", "!="].find((word) => tokens.accept(word));
  const value = !comparison || tokens.accept("true") ? ONE : tokens.accept("false") ? ZERO : readFormula(tokens);
  tokens.expect(")");
  const body = readBody(tokens);
  const otherwise = tokens.accept("else") ? readBody(tokens) : [];
  return { kind: "if", bit, equals: negated === (comparison === "!="), value, body, otherwise };
}

function readFor(tokens: Tokens): Action {
  if (NUMBER_TYPES.some((type) => tokens.accept(type))) readIndex(tokens);
  const name = tokens.name();
  tokens.expect("in");
  tokens.expect("[");
  const bounds = [readFormula(tokens)];
  do {
    tokens.expect(":");
    bounds.push(readFormula(tokens));
  } while (bounds.length < 3 && tokens.next === ":");
  tokens.expect("]");
  return {
    kind: "for",
    name,
    bounds: bounds.length === 2 ? [bounds[0], ONE, bounds[1]] : bounds,
    body: readBody(tokens),
  };
}

function readMeasurement(tokens: Tokens, bits: Operand): Action {
  tokens.expect("measure");
  return { kind: "measure", qubits: readOperand(tokens), bits };
}

/** A statement that ends in a semicolon, without it. */
function readSimple(tokens: Tokens, word: string): Action[] {
  if (word === "OPENQASM" || word === "include") {
    const argument = tokens.take();
    if ((word === "include" ? LIBRARIES : /^[23](?:\.\d+)?$/).test(argument)) return [];
    if (word === "OPENQASM") throw new CircuitFault("Only OpenQASM 2 and 3 can be read.");
    throw new CircuitFault(
      `Only qelib1.inc and stdgates.inc can be included. Copy the gates of ${quote(argument.slice(1, -1))} into this file.`,
    );
  }
  if (word === "qreg" || word === "creg") {
    return [{ kind: "register", name: tokens.name(), quantum: word === "qreg", size: readIndex(tokens) ?? ONE }];
  }
  if (word === "qubit" || word === "bit") {
    const size = readIndex(tokens) ?? ONE;
    const name = tokens.name();
    const measured = tokens.accept("=") ? [readMeasurement(tokens, { name })] : [];
    return [{ kind: "register", name, quantum: word === "qubit", size }, ...measured];
  }
  if (word === "input" || word === "const" || NUMBER_TYPES.includes(word)) {
    if (!NUMBER_TYPES.includes(word) && !NUMBER_TYPES.some((type) => tokens.accept(type)))
      tokens.unexpected("float, angle or int");
    readIndex(tokens);
    const name = tokens.name();
    if (word !== "input") tokens.expect("=");
    return [{ kind: "value", name, value: word === "input" ? undefined : readFormula(tokens) }];
  }
  if (word === "measure") {
    const qubits = readOperand(tokens);
    tokens.expect("->");
    return [{ kind: "measure", qubits, bits: readOperand(tokens) }];
  }
  if (word === "reset") return [{ kind: "reset", qubits: readOperand(tokens) }];
  if (word === "barrier") return tokens.list(";", () => readOperand(tokens)).flatMap(() => []);
  if (UNSUPPORTED.includes(word))
    throw new CircuitFault(`${word} is not supported. Write the circuit with gates alone.`);
  if (tokens.next !== "[" && tokens.next !== "=") return [readCall(tokens, word)];
  const bits = { name: word, index: readIndex(tokens) };
  tokens.expect("=");
  return [readMeasurement(tokens, bits)];
}

const COMPOUND = new Map(Object.entries({ gate: readDefinition, if: readIf, for: readFor }));

/** A statement may amount to none, as a barrier does, or to two. */
export function readStatement(tokens: Tokens): Statement[] {
  tokens.accept("output");
  if (!tokens.atName())
    throw new CircuitFault(
      tokens.next ? `A statement cannot start with ${quote(tokens.take())}.` : 'A "}" is missing.',
    );
  const word = tokens.take();
  const { offset } = tokens;
  const compound = COMPOUND.get(word);
  if (compound) return [{ ...compound(tokens), offset }];
  const actions = readSimple(tokens, word);
  tokens.expect(";");
  return actions.map((action) => Object.assign(action, { offset }));
}
