// Arithmetic on angles. A formula may use parameters, as long as it stays linear in them.
import { addAngles, type Angle, fixedAngle, isFixed, scaleAngle } from "../../quantum/circuit/angle";
import { quote } from "../text-file";
import { CircuitFault, type Tokens } from "./tokens";

export interface Scope {
  lookUp(name: string): Angle | undefined;
  /** Counts work, so that a small file cannot ask for an endless amount. */
  spend(steps: number): void;
}

export type Formula = (scope: Scope) => Angle;

const { PI, E, sin, cos, tan, asin, acos, atan, exp, log, sqrt } = Math;
const CONSTANTS = new Map(Object.entries({ pi: PI, π: PI, tau: 2 * PI, τ: 2 * PI, euler: E }));
const FUNCTIONS = new Map(
  Object.entries({
    sin,
    cos,
    tan,
    exp,
    sqrt,
    log,
    ln: log,
    asin,
    acos,
    atan,
    arcsin: asin,
    arccos: acos,
    arctan: atan,
  }),
);

function numberOf(angle: Angle): number {
  if (isFixed(angle)) return angle.constant;
  throw new CircuitFault("A formula must be linear in the parameters. Bind them before you save the circuit.");
}

export function wholeNumberOf(angle: Angle): number {
  if (isFixed(angle) && Number.isSafeInteger(angle.constant)) return angle.constant;
  throw new CircuitFault("A size, an index or a count must be a whole number.");
}

function combine(left: Angle, operator: string, right: Angle): Angle {
  if (operator === "+" || operator === "-") return addAngles(left, scaleAngle(right, operator === "+" ? 1 : -1));
  if (operator === "*") return isFixed(left) ? scaleAngle(right, left.constant) : scaleAngle(left, numberOf(right));
  return isFixed(left) ? fixedAngle(left.constant / numberOf(right)) : scaleAngle(left, 1 / numberOf(right));
}

function readAtom(tokens: Tokens): Formula {
  if (/^\.?\d/.test(tokens.next)) {
    const value = fixedAngle(Number(tokens.take()));
    return () => value;
  }
  const name = tokens.next === "(" ? "" : tokens.name("a number");
  if (!tokens.accept("(")) {
    return (scope) => {
      const value = CONSTANTS.has(name) ? fixedAngle(CONSTANTS.get(name)!) : scope.lookUp(name);
      if (!value) throw new CircuitFault(`${quote(name)} has no value. Declare it first.`);
      return value;
    };
  }
  const apply = FUNCTIONS.get(name);
  if (name && !apply) throw new CircuitFault(`There is no function ${quote(name)}.`);
  const inner = readFormula(tokens);
  tokens.expect(")");
  return apply ? (scope) => fixedAngle(apply(numberOf(inner(scope)))) : inner;
}

function readFactor(tokens: Tokens): Formula {
  return tokens.nested(() => {
    if (tokens.next === "-" || tokens.next === "+") {
      const sign = tokens.take() === "-" ? -1 : 1;
      const inner = readFactor(tokens);
      return (scope) => scaleAngle(inner(scope), sign);
    }
    const base = readAtom(tokens);
    if (!tokens.accept("^") && !tokens.accept("**")) return base;
    const exponent = readFactor(tokens);
    return (scope) => fixedAngle(numberOf(base(scope)) ** numberOf(exponent(scope)));
  });
}

function readChain(tokens: Tokens, operators: string, readPart: () => Formula): Formula {
  const first = readPart();
  const rest: { operator: string; part: Formula }[] = [];
  while (tokens.next.length === 1 && operators.includes(tokens.next))
    rest.push({ operator: tokens.take(), part: readPart() });
  if (rest.length === 0) return first;
  return (scope) =>
    rest.reduce((left, { operator, part }) => {
      const right = part(scope);
      scope.spend((1 + left.terms.length) * (1 + right.terms.length));
      return combine(left, operator, right);
    }, first(scope));
}

export function readFormula(tokens: Tokens): Formula {
  return readChain(tokens, "+-", () => readChain(tokens, "*/", () => readFactor(tokens)));
}
