// The functions and constants of expressions. Angles are in degrees.
import type { Value } from "./value";

interface MathFunction {
  readonly parameters: readonly string[];
  /** The last parameter may repeat. */
  readonly variadic?: true;
  readonly help: string;
  readonly apply: (args: readonly number[]) => number;
}

const DEGREE = Math.PI / 180;

/** Exact at multiples of 90°, so that a symmetric geometry stays symmetric. */
function sine(degrees: number): number {
  return degrees % 180 === 0 ? 0 : Math.sin((degrees % 360) * DEGREE);
}

const cosine = (degrees: number): number => sine(degrees + 90);

function unary(parameter: string, help: string, apply: (x: number) => number): MathFunction {
  return { parameters: [parameter], help, apply: ([x]) => apply(x) };
}

function folding(help: string, combine: (a: number, b: number) => number): MathFunction {
  return { parameters: ["a", "b"], variadic: true, help, apply: (args) => args.reduce((a, b) => combine(a, b)) };
}

export const FUNCTIONS: Readonly<Record<string, MathFunction>> = {
  sin: unary("degrees", "The sine of an angle in degrees.", sine),
  cos: unary("degrees", "The cosine of an angle in degrees.", cosine),
  tan: unary("degrees", "The tangent of an angle in degrees.", (x) => sine(x) / cosine(x)),
  asin: unary("x", "The inverse sine, in degrees.", (x) => Math.asin(x) / DEGREE),
  acos: unary("x", "The inverse cosine, in degrees.", (x) => Math.acos(x) / DEGREE),
  atan: unary("x", "The inverse tangent, in degrees.", (x) => Math.atan(x) / DEGREE),
  atan2: {
    parameters: ["y", "x"],
    help: "The angle of the point (x, y) from the x axis, in degrees.",
    apply: ([y, x]) => Math.atan2(y, x) / DEGREE,
  },
  sqrt: unary("x", "The square root.", Math.sqrt),
  exp: unary("x", "The exponential.", Math.exp),
  log: unary("x", "The natural logarithm.", Math.log),
  log10: unary("x", "The logarithm to base 10.", Math.log10),
  abs: unary("x", "The absolute value.", Math.abs),
  round: unary(
    "x",
    "The nearest whole number; halves go away from zero.",
    (x) => Math.sign(x) * Math.round(Math.abs(x)),
  ),
  floor: unary("x", "The whole number at or below x.", Math.floor),
  ceil: unary("x", "The whole number at or above x.", Math.ceil),
  min: folding("The smallest of two or more numbers.", Math.min),
  max: folding("The largest of two or more numbers.", Math.max),
};

export function findFunction(name: string): MathFunction | undefined {
  return Object.hasOwn(FUNCTIONS, name.toLowerCase()) ? FUNCTIONS[name.toLowerCase()] : undefined;
}

export const CONSTANTS: ReadonlyMap<string, { readonly value: Value; readonly help: string }> = new Map([
  ["pi", { value: { kind: "number", value: Math.PI }, help: "3.14159…. Angles are in degrees, and need no `pi`." }],
  ["true", { value: { kind: "boolean", value: true }, help: "Switches a setting on." }],
  ["false", { value: { kind: "boolean", value: false }, help: "Switches a setting off." }],
  ["homo", { value: { kind: "orbital", from: "homo", offset: 0 }, help: "The highest occupied orbital." }],
  ["lumo", { value: { kind: "orbital", from: "lumo", offset: 0 }, help: "The lowest unoccupied orbital." }],
]);
