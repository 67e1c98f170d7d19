// Routing by SABRE (Li, Ding and Xie, ASPLOS 2019): when no gate can run, swap the pair that brings the waiting gates
// and their successors closest. A swap straight after a gate on the same pair costs one CNOT instead of three, so
// one-qubit gates are held back until needed and such swaps are preferred.
import type { Random } from "../../../numerics/random";
import { type Circuit, type Gate, isUnitary, moveGate, wiresOf } from "../../circuit/circuit";
import { neighboursOf } from "./coupling";
import { type Region, regionDistances } from "./region";

export interface Routing {
  readonly gates: Gate[];
  /** For each qubit, the wire that holds it at the end. */
  readonly layout: number[];
  /** The CNOTs that the swaps add. */
  readonly cost: number;
}

const LOOK_AHEAD = 16;
const LOOK_AHEAD_WEIGHT = 0.7;
const LOOK_AHEAD_DECAY = 0.85;
const CHEAP_SWAP_BONUS = 0.6;

/** A gate that must wait its turn, with the one-qubit gates just before it. */
interface Node {
  readonly step: Gate;
  readonly before: Gate[];
  readonly successors: number[];
  predecessors: number;
}

export class Router {
  private readonly nodes: Node[] = [];
  private readonly trailing: Gate[];
  private readonly distances: number[][];
  private readonly neighbours: number[][];

  constructor({ qubits, bits, gates }: Circuit, region: Region) {
    this.distances = regionDistances(region);
    this.neighbours = neighboursOf(qubits, region.edges);
    const latest = new Int32Array(qubits + bits).fill(-1);
    const held = Array.from({ length: qubits }, (): Gate[] => []);
    for (const step of gates) {
      if (step.qubits.length === 1 && isUnitary(step)) {
        held[step.qubits[0]].push(step);
        continue;
      }
      const before = step.qubits.flatMap((qubit) => held[qubit].splice(0));
      const node: Node = { step, before, successors: [], predecessors: 0 };
      for (const wire of wiresOf(step, qubits)) {
        if (latest[wire] >= 0) {
          this.nodes[latest[wire]].successors.push(this.nodes.length);
          node.predecessors++;
        }
        latest[wire] = this.nodes.length;
      }
      this.nodes.push(node);
    }
    this.trailing = held.flat();
  }

  /** Without `write`, only the cost and the layout are found. */
  route(start: readonly number[], random: Random, write: boolean): Routing {
    const { nodes, distances, neighbours } = this;
    const layout = [...start];
    const occupant = layout.map((_, wire) => layout.indexOf(wire));
    const waitingFor = Int32Array.from(nodes, (node) => node.predecessors);
    /** For each wire, the wire that its last gate joined it to, if a swap would merge with that gate. */
    const partner = layout.map(() => -1);
    const gates: Gate[] = [];
    let cost = 0;
    const place = (step: Gate): void => void gates.push(moveGate(step, layout));
    const spanOf = (index: number): number => {
      const { qubits } = nodes[index].step;
      return qubits.length === 1 ? 1 : distances[layout[qubits[0]]][layout[qubits[1]]];
    };
    const isCheap = (a: number, b: number): boolean => partner[a] === b && partner[b] === a;
    const exchange = (a: number, b: number): void => {
      [occupant[a], occupant[b]] = [occupant[b], occupant[a]];
      layout[occupant[a]] = a;
      layout[occupant[b]] = b;
    };

    let front = [...nodes.keys()].filter((index) => waitingFor[index] === 0);
    for (;;) {
      const blocked: number[] = [];
      for (const index of front) {
        if (spanOf(index) > 1) {
          blocked.push(index);
          continue;
        }
        const { step, before, successors } = nodes[index];
        if (write) [...before, step].forEach(place);
        const a = layout[step.qubits[0]];
        const b = layout[step.qubits[step.qubits.length - 1]];
        partner[a] = isUnitary(step) ? b : -1;
        partner[b] = isUnitary(step) ? a : -1;
        for (const next of successors) if (--waitingFor[next] === 0) front.push(next);
      }
      front = blocked;
      if (front.length === 0) break;

      const upcoming = this.upcoming(front, waitingFor);
      // After too many swaps that free no gate, only the first gate's distance counts, so that the search ends.
      for (let swaps = 0; front.every((index) => spanOf(index) > 1); swaps++) {
        const stuck = swaps > 2 * layout.length;
        let best = { a: 0, b: 0, score: Infinity };
        for (const index of stuck ? front.slice(0, 1) : front) {
          const span = spanOf(index);
          for (const a of nodes[index].step.qubits.map((qubit) => layout[qubit])) {
            for (const b of neighbours[a]) {
              exchange(a, b);
              let score = spanOf(index) < span ? 0.05 * random() - (isCheap(a, b) ? CHEAP_SWAP_BONUS : 0) : Infinity;
              if (score < Infinity) for (const { node, weight } of upcoming) score += weight * spanOf(node);
              exchange(a, b);
              if (score < best.score) best = { a, b, score };
            }
          }
        }
        const { a, b } = best;
        cost += isCheap(a, b) ? 1 : 3;
        if (write) gates.push({ name: "swap", qubits: [a, b], origin: nodes[front[0]].step.origin });
        exchange(a, b);
        partner[a] = partner[b] = -1;
      }
    }
    if (write) this.trailing.forEach(place);
    return { gates, layout, cost };
  }

  /** The waiting gates and those that come next, each with how much it counts. */
  private upcoming(front: readonly number[], waitingFor: Int32Array): { node: number; weight: number }[] {
    const found = front.map((node) => ({ node, weight: 1 }));
    const passed: number[] = [];
    for (const [position, { node, weight }] of found.entries()) {
      if (found.length >= front.length + LOOK_AHEAD) break;
      for (const next of this.nodes[node].successors) {
        passed.push(next);
        const fade = position < front.length ? LOOK_AHEAD_WEIGHT : LOOK_AHEAD_DECAY;
        if (--waitingFor[next] === 0) found.push({ node: next, weight: weight * fade });
      }
    }
    for (const node of passed) waitingFor[node]++;
    return found;
  }
}
