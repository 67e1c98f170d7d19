// Chooses the part of a device that a circuit runs on. It has as many qubits as the circuit, so routing adds none.
import { type CouplingMap, distancesFrom, type Edge, neighboursOf } from "./coupling";

export interface Region {
  /** The device's qubit for each wire. The first k wires are connected, for every k. */
  readonly qubits: readonly number[];
  /** Between wires. */
  readonly edges: readonly Edge[];
}

const MAX_STARTS = 160;
const MAX_PATH_STEPS = 20_000;

function regionOf(qubits: readonly number[], { edges }: CouplingMap): Region {
  const wires = new Map(qubits.map((qubit, wire) => [qubit, wire]));
  const inside = edges.filter(([a, b]) => wires.has(a) && wires.has(b));
  return { qubits, edges: inside.map(([a, b]) => [wires.get(a)!, wires.get(b)!]) };
}

/** Adds the qubit with most couplings into the region, and of those the nearest to the start. */
function growFrom(start: number, size: number, neighbours: readonly (readonly number[])[]): number[] {
  const distances = distancesFrom(start, neighbours);
  const region = new Set<number>();
  const border = new Map([[start, 0]]);
  while (region.size < size && border.size > 0) {
    const merit = ([qubit, couplings]: [number, number]): number => couplings - distances[qubit] / neighbours.length;
    const [next] = [...border].reduce((best, entry) => (merit(entry) > merit(best) ? entry : best));
    region.add(next);
    border.delete(next);
    for (const qubit of neighbours[next]) if (!region.has(qubit)) border.set(qubit, (border.get(qubit) ?? 0) + 1);
  }
  return [...region];
}

function findPath(size: number, neighbours: readonly (readonly number[])[]): number[] | undefined {
  const path = new Set<number>();
  let steps = 0;
  const extend = (qubit: number): boolean => {
    if (path.has(qubit) || steps++ > MAX_PATH_STEPS) return false;
    if (path.add(qubit).size === size || neighbours[qubit].some(extend)) return true;
    path.delete(qubit);
    return false;
  };
  return [...neighbours.keys()].some(extend) ? [...path] : undefined;
}

/** For each wire, the steps to each other. */
export function regionDistances({ qubits, edges }: Region): number[][] {
  const neighbours = neighboursOf(qubits.length, edges);
  return qubits.map((_, wire) => distancesFrom(wire, neighbours));
}

/** The most compact region, and a path if that is another one: circuits with neighbour gates need no swaps on it. */
export function candidateRegions(map: CouplingMap, size: number): Region[] {
  const neighbours = neighboursOf(map.positions.length, map.edges);
  const spread = (region: Region): number =>
    regionDistances(region).reduce((sum, row) => row.reduce((a, b) => a + b, sum), 0);
  const path = findPath(size, neighbours);
  const regions = path ? [regionOf(path, map)] : [];
  let least = path ? spread(regions[0]) : Infinity;
  const stride = Math.ceil(neighbours.length / MAX_STARTS);
  for (let start = 0; start < neighbours.length; start += regions.length > 0 ? stride : 1) {
    const region = regionOf(growFrom(start, size, neighbours), map);
    if (region.qubits.length < size || spread(region) >= least) continue;
    regions[path ? 1 : 0] = region;
    least = spread(region);
  }
  return regions;
}
