// The operators from which ADAPT-VQE chooses.
import { range } from "../../numerics/matrix";
import { parameterAngle } from "../circuit/angle";
import type { Encoding } from "../mappings/encoding";
import { bitCount } from "../pauli/bits";
import type { Excitation, Step } from "./ansatz";
import { pairsOf, signRule, symmetryFilter } from "./excitations";

export type PoolName = "ceo" | "fermionic" | "qubit_excitation";

/** Excitations on the same spin orbitals. */
export interface Operator {
  readonly excitations: readonly Excitation[];
  /** If they share one parameter, the factor of each. Otherwise each has its own. */
  readonly signs?: readonly number[];
}

/** For each set of two or four spin orbitals, the ways to move electrons within it that keep spin and symmetry. */
function exchangeSets({ orbitals, symmetries }: Encoding, kind: Excitation["kind"]): Excitation[][] {
  const [alpha, beta] = [range(0, orbitals), range(orbitals, 2 * orbitals)].map(pairsOf);
  const move = (from: number[], to: number[]): Excitation => ({ kind, from, to });
  const sameSpin = (pairs: [number, number][]): Excitation[][] =>
    pairs.flatMap(([p, q]) =>
      pairs.filter(([r]) => r > q).map(([r, s]) => [move([p, q], [r, s]), move([p, r], [q, s]), move([p, s], [q, r])]),
    );
  const allowed = symmetryFilter(symmetries, orbitals);
  return [
    ...[...alpha, ...beta].map(([p, q]) => [move([p], [q])]),
    ...alpha.flatMap(([p, q]) => beta.map(([r, s]) => [move([p, r], [q, s]), move([p, s], [q, r])])),
    ...sameSpin(alpha),
    ...sameSpin(beta),
  ].filter(([first]) => allowed(first));
}

/**
 * A coupled exchange operator is the sum or the difference of two qubit excitations, or all of a set with a parameter
 * each (Ramôa et al., npj Quantum Inf. 11, 86, 2025).
 */
export function operatorPool(name: PoolName, encoding: Encoding): Operator[] {
  const sets = exchangeSets(encoding, name === "fermionic" ? "fermionic" : "qubit");
  if (name !== "ceo") return sets.flat().map((excitation) => ({ excitations: [excitation] }));
  return sets.flatMap((set) => [
    ...pairsOf(set).flatMap((excitations) => [1, -1].map((sign) => ({ excitations, signs: [1, sign] }))),
    { excitations: set },
  ]);
}

export function parameterCount({ excitations, signs }: Operator): number {
  return signs ? 1 : excitations.length;
}

/** CNOTs under the Jordan-Wigner mapping. They rank operators under every mapping, so that all choose alike. */
export function operatorCost({ excitations: [first], signs }: Operator, { orbitals }: Encoding): number {
  const string = first.kind === "fermionic" ? bitCount(signRule(first, orbitals, "blocked").parity) : 0;
  return 2 * string + (first.from.length === 1 ? 2 : signs ? 9 : 13);
}

export function stepsFor(operators: readonly Operator[]): Step[] {
  let parameters = 0;
  return operators.map((operator) => {
    const { excitations, signs } = operator;
    const turns = excitations.map((excitation, index) => ({
      excitation,
      angle: signs ? parameterAngle(parameters, signs[index]) : parameterAngle(parameters + index),
    }));
    parameters += parameterCount(operator);
    return { kind: "turns", turns };
  });
}
