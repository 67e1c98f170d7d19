// Clifford data regression (Czarnik, Arrasmith, Coles and Cincio, Quantum 5, 592): circuits with the same gates but
// mostly Clifford angles are run with and without noise, and a line through them corrects the real circuit.
import type { Random } from "../../numerics/random";
import { fixedAngle } from "../circuit/angle";
import type { Circuit } from "../circuit/circuit";
import { isClifford } from "../compiler/clifford/conjugation";
import { lineFactors } from "./extrapolation";
import { dependent, type Uncertain, uncertain } from "./uncertain";

export interface TrainingPoint {
  readonly noisy: Uncertain;
  readonly exact: number;
}

const QUARTER = Math.PI / 2;
const MAX_KEPT = 10;

function nonCliffordPlaces({ gates }: Circuit): number[] {
  return [...gates.keys()].filter((index) => !isClifford(gates[index]));
}

/**
 * At most half of the rotations keep their angles, so it is never the real circuit. The others go to the nearest Clifford
 * angle. In chemistry that is mostly the reference state again, so `kicks` of them go further, to spread the energies.
 */
export function trainingCircuit(circuit: Circuit, kicks: number, random: Random): Circuit {
  const places = nonCliffordPlaces(circuit).map((index) => ({ index, key: random() }));
  const replaced = places.sort((a, b) => a.key - b.key).slice(Math.min(MAX_KEPT, Math.floor(places.length / 2)));
  const gates = [...circuit.gates];
  replaced.forEach(({ index }, rank) => {
    const angles = gates[index].angles!.map(({ constant }) => {
      const kick = rank < kicks ? 1 + Math.floor(3 * random()) : 0;
      return fixedAngle(QUARTER * (Math.round(constant / QUARTER) + kick));
    });
    gates[index] = { ...gates[index], angles };
  });
  return { ...circuit, gates };
}

/** The error includes the scatter of the training points about the line. Nothing, if they do not define one. */
export function regression(points: readonly TrainingPoint[]): ((noisy: Uncertain) => Uncertain) | undefined {
  const xs = points.map(({ noisy }) => noisy.value);
  const spanOf = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);
  if (spanOf(xs) < 1e-9 || spanOf(points.map(({ exact }) => exact)) < 1e-6) return undefined;
  const lineAt = (x: number): number =>
    lineFactors(xs, x).reduce((sum, factor, k) => sum + factor * points[k].exact, 0);
  const scatter = points.reduce((sum, { exact }, k) => sum + (exact - lineAt(xs[k])) ** 2, 0) / (points.length - 2);
  return (noisy) => {
    const leverage = lineFactors(xs, noisy.value).reduce((sum, factor) => sum + factor ** 2, 0);
    return dependent(lineAt(noisy.value), [
      [lineAt(noisy.value + 1) - lineAt(noisy.value), noisy],
      [1, uncertain(0, Math.sqrt(scatter * (1 + leverage)))],
    ]);
  };
}
