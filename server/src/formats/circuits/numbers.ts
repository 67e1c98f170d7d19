// Angles as circuit files write them.
import type { Angle } from "../../quantum/circuit/angle";

/** With all its digits, and always a decimal point, which OpenQASM 2 and LLVM insist on. */
export function realText(value: number): string {
  return String(value).replace(/^(-?\d+)(?=e|$)/, "$1.0");
}

/** Numbered from 1, with leading zeros: other tools sort parameters by name. */
export function parameterName(parameter: number, parameters: number): string {
  return `theta${String(parameter + 1).padStart(String(parameters).length, "0")}`;
}

/** The angle in multiples of `unit`. The parameters stay in radians. */
export function angleText({ constant, terms }: Angle, parameters: number, unit = 1): string {
  const parts = terms.map(
    ({ parameter, factor }) => `${realText(factor / unit)}*${parameterName(parameter, parameters)}`,
  );
  if (constant !== 0 || parts.length === 0) parts.push(realText(constant / unit));
  return parts.join(" + ").replaceAll("+ -", "- ");
}
