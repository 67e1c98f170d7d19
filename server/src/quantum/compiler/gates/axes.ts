// Gates seen as rotations. Two gates commute if they have the same axis on each qubit that they share.
import { type Angle, fixedAngle } from "../../circuit/angle";
import { type Gate, type GateName, isUnitary } from "../../circuit/circuit";
import { X, Y, Z } from "../clifford/conjugation";

// prettier-ignore
const AXES: Partial<Record<GateName, readonly number[]>> = {
  x: [X], sx: [X], sxdg: [X], rx: [X], y: [Y], ry: [Y], z: [Z], s: [Z], sdg: [Z], rz: [Z],
  cx: [Z, X], cz: [Z, Z], rzz: [Z, Z],
};

const [HALF, QUARTER, QUARTER_BACK] = [Math.PI, Math.PI / 2, -Math.PI / 2].map(fixedAngle);

// prettier-ignore
const TURNS: Partial<Record<GateName, Angle>> = {
  x: HALF, y: HALF, z: HALF, s: QUARTER, sx: QUARTER, sdg: QUARTER_BACK, sxdg: QUARTER_BACK,
};

/** The Pauli letter that the gate commutes with on its first or second qubit, or 0. */
export function axisOf(step: Gate, place = 0): number {
  return isUnitary(step) ? (AXES[step.name]?.[place] ?? 0) : 0;
}

/** The angle of a gate that is a rotation about its axes. */
export function turnOf({ name, angles }: Gate): Angle | undefined {
  return angles?.length === 1 ? angles[0] : TURNS[name];
}
