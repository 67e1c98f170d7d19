// Which qubits of a device are coupled. A coupling works in both directions.

export type Edge = readonly [number, number];

export interface CouplingMap {
  /** Where each qubit is drawn, in units of one edge. */
  readonly positions: readonly (readonly [x: number, y: number])[];
  readonly edges: readonly Edge[];
}

/** Qubits on a lattice, each coupled to those one step away. */
function latticeMap(positions: CouplingMap["positions"]): CouplingMap {
  const byPlace = new Map(positions.map((position, qubit) => [position.join(), qubit]));
  const edges = positions.flatMap(([x, y], qubit) =>
    [`${x + 1},${y}`, `${x},${y + 1}`].flatMap((place): Edge[] =>
      byPlace.has(place) ? [[qubit, byPlace.get(place)!]] : [],
    ),
  );
  return { positions, edges };
}

export function gridMap(rows: number, columns: number): CouplingMap {
  return latticeMap(
    Array.from({ length: rows * columns }, (_, qubit) => [qubit % columns, Math.floor(qubit / columns)]),
  );
}

/** Lines of qubits with a bridge at every fourth, numbered as IBM does: each line, then the bridges below it. */
function bridgedLines(lines: number, length: number, firstBridge: number): CouplingMap["positions"] {
  const positions: [number, number][] = [];
  for (let y = 0; y < 2 * lines - 1; y++) {
    for (let x = 0; x < length; x++) if (y % 2 === 0 || x % 4 === (firstBridge + y - 1) % 4) positions.push([x, y]);
  }
  return positions;
}

/** Rows of hexagons with a qubit on each corner and each side. */
export function heavyHexMap(rows: number, columns: number): CouplingMap {
  const last = 4 * columns + 2;
  const isLooseEnd = (x: number, y: number): boolean =>
    (y === 0 && x === last) || (y === 2 * rows && x === (rows % 2 ? last : 0));
  return latticeMap(bridgedLines(rows + 1, last + 1, 0).filter(([x, y]) => !isLooseEnd(x, y)));
}

export function heronMap(): CouplingMap {
  return latticeMap(bridgedLines(8, 16, 3));
}

/** Drawn on a circle. */
export function mapOfEdges(edges: readonly Edge[]): CouplingMap {
  const size = edges.reduce((most, [a, b]) => Math.max(most, a + 1, b + 1), 1);
  const radius = Math.max(1, size / (2 * Math.PI));
  const positions = Array.from({ length: size }, (_, qubit): [number, number] => {
    const angle = (2 * Math.PI * qubit) / size;
    return [radius * (1 + Math.sin(angle)), radius * (1 - Math.cos(angle))];
  });
  return { positions, edges };
}

export function ringMap(size: number): CouplingMap {
  if (size < 3) return gridMap(1, size);
  return mapOfEdges(Array.from({ length: size }, (_, qubit) => [qubit, (qubit + 1) % size]));
}

export function neighboursOf(size: number, edges: readonly Edge[]): number[][] {
  const neighbours = Array.from({ length: size }, () => new Set<number>());
  for (const [a, b] of edges) {
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  return neighbours.map((set) => [...set].sort((a, b) => a - b));
}

/** Steps from one qubit to each, or Infinity. */
export function distancesFrom(start: number, neighbours: readonly (readonly number[])[]): number[] {
  const distances = neighbours.map(() => Infinity);
  distances[start] = 0;
  const queue = [start];
  for (const qubit of queue) {
    for (const next of neighbours[qubit]) {
      if (distances[next] < Infinity) continue;
      distances[next] = distances[qubit] + 1;
      queue.push(next);
    }
  }
  return distances;
}

/** The size of the largest connected part. */
export function connectedQubits({ positions, edges }: CouplingMap): number {
  const neighbours = neighboursOf(positions.length, edges);
  const seen = new Set<number>();
  let most = 0;
  for (const start of neighbours.keys()) {
    if (seen.has(start)) continue;
    const before = seen.size;
    distancesFrom(start, neighbours).forEach((distance, qubit) => distance < Infinity && seen.add(qubit));
    most = Math.max(most, seen.size - before);
  }
  return most;
}
