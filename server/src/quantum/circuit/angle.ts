// Angles that are linear in the parameters, so that a circuit is compiled once and bound later.

/** constant + Σ factor · θ[parameter], in radians. */
export interface Angle {
  readonly constant: number;
  readonly terms: readonly { readonly parameter: number; readonly factor: number }[];
}

/** Angles and factors below this are rounding errors. */
export const ANGLE_TOLERANCE = 1e-11;

const NO_TERMS: Angle["terms"] = [];

export function fixedAngle(constant: number): Angle {
  return { constant, terms: NO_TERMS };
}

export function parameterAngle(parameter: number, factor = 1): Angle {
  return { constant: 0, terms: [{ parameter, factor }] };
}

export function scaleAngle(angle: Angle, scale: number): Angle {
  if (scale === 1) return angle;
  const terms = angle.terms.map(({ parameter, factor }) => ({ parameter, factor: factor * scale }));
  return { constant: angle.constant * scale, terms };
}

export function addAngles(a: Angle, b: Angle): Angle {
  const terms = [...a.terms];
  for (const term of b.terms) {
    const index = terms.findIndex(({ parameter }) => parameter === term.parameter);
    if (index < 0) terms.push(term);
    else terms[index] = { parameter: term.parameter, factor: terms[index].factor + term.factor };
  }
  return { constant: a.constant + b.constant, terms: terms.filter(({ factor }) => Math.abs(factor) > ANGLE_TOLERANCE) };
}

export function angleValue({ constant, terms }: Angle, parameters: ArrayLike<number> = []): number {
  let value = constant;
  for (const { parameter, factor } of terms) {
    if (parameter >= parameters.length) throw new Error(`Parameter ${parameter} has no value.`);
    value += factor * parameters[parameter];
  }
  return value;
}

export function isFixed(angle: Angle): boolean {
  return angle.terms.length === 0;
}

/** 0 to 3 if the angle is a fixed multiple of π/2, at which a rotation is a Clifford gate. */
export function quarterTurns(angle: Angle): number | undefined {
  if (!isFixed(angle)) return undefined;
  const turns = Math.round(angle.constant / (Math.PI / 2));
  return Math.abs(angle.constant - (turns * Math.PI) / 2) < ANGLE_TOLERANCE ? ((turns % 4) + 4) % 4 : undefined;
}

/** A rotation by it does nothing, but for a global phase. */
export function isFullTurn(angle: Angle): boolean {
  return quarterTurns(angle) === 0;
}
