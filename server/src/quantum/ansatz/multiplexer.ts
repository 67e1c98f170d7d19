// A rotation about Y whose angle depends on other qubits: angle(state) = Σ θ_S (−1)^|S ∩ state| over sets S of controls.
// Each θ_S is one ry gate, at a moment when CNOTs from just the controls in S have flipped the target.
import { addScaled, dot, norm, range } from "../../numerics/matrix";
import { type Gate, gate } from "../circuit/circuit";
import { bit, bitCount, bitsOf, hasBit, maskOf, paritySign } from "../pauli/bits";

export interface Branch {
  /** Of the controls. */
  readonly state: bigint;
  readonly angle: number;
}

interface Component {
  readonly controls: bigint;
  readonly angle: number;
}

const TOLERANCE = 1e-10;

function gatesOf(components: readonly Component[], target: number): Gate[] {
  const toggle = (controls: bigint): Gate[] => bitsOf(controls).map((control) => gate("cx", [control, target]));
  const gates = components.flatMap(({ controls, angle }, index) => [
    ...toggle(controls ^ (components[index - 1]?.controls ?? 0n)),
    gate("ry", [target], angle),
  ]);
  return gates.concat(toggle(components.at(-1)?.controls ?? 0n));
}

/** Every set of controls, in Gray-code order (Möttönen et al., Quantum Inf. Comput. 5, 467, 2005). */
export function denseMultiplexer(branches: readonly Branch[], controls: readonly number[], target: number): Gate[] {
  const size = 2 ** controls.length;
  const components = range(0, size).map((index): Component => {
    const set = maskOf(controls.filter((_, place) => ((index ^ (index >> 1)) >> place) & 1));
    const sum = branches.reduce((total, { state, angle }) => total + angle * paritySign(state & set), 0);
    return { controls: set, angle: sum / size };
  });
  return gatesOf(components, target);
}

/** Tries small sets first, and stops as soon as those that it has can give every branch its angle. */
function fewComponents(branches: readonly Branch[], controls: readonly number[]): Component[] {
  const residual = Float64Array.from(branches, ({ angle }) => angle);
  const angles = new Float64Array(branches.length);
  const chosen: { controls: bigint; direction: Float64Array; recipe: Float64Array }[] = [];
  const waiting = new Set([0n]);
  for (const set of waiting) {
    if (norm(residual) < TOLERANCE) break;
    // Gram-Schmidt, keeping how each direction is made of the sets' sign patterns.
    const direction = Float64Array.from(branches, ({ state }) => paritySign(state & set));
    const recipe = new Float64Array(branches.length + 1);
    recipe[chosen.length] = 1;
    for (const known of [...chosen, ...chosen]) {
      const overlap = dot(known.direction, direction);
      addScaled(direction, -overlap, known.direction);
      addScaled(recipe, -overlap, known.recipe);
    }
    const length = norm(direction);
    if (length < 1e-6) continue;
    const unit = { controls: set, direction: direction.map((v) => v / length), recipe: recipe.map((v) => v / length) };
    chosen.push(unit);
    const share = dot(unit.direction, residual);
    addScaled(residual, -share, unit.direction);
    addScaled(angles, share, unit.recipe);
    for (const control of controls) if (!hasBit(set, control)) waiting.add(set | bit(control));
  }
  return chosen
    .map(({ controls: set }, index) => ({ controls: set, angle: angles[index] }))
    .filter(({ angle }) => Math.abs(angle) > TOLERANCE);
}

/** Right only on the branches given, which takes at most one rotation for each. */
export function sparseMultiplexer(branches: readonly Branch[], controls: readonly number[], target: number): Gate[] {
  const waiting = fewComponents(branches, controls);
  const ordered: Component[] = [];
  while (waiting.length > 0) {
    const here = ordered.at(-1)?.controls ?? 0n;
    const distances = waiting.map(({ controls: set }) => bitCount(set ^ here));
    ordered.push(...waiting.splice(distances.indexOf(Math.min(...distances)), 1));
  }
  return gatesOf(ordered, target);
}
