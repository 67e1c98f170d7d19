import type { Exhibit, GraphExhibit, TableExhibit } from "../../protocol/exhibits";
import type { CircuitSection } from "../../protocol/sections/circuit";
import { onDevice } from "../../quantum/compiler/compile";
import { PASSES } from "../../quantum/compiler/pass-catalog";
import { compiledView, logicalView } from "../../quantum/compiler/views";
import { counted, formatCount } from "../../support/quantities";
import type { AlgorithmProduct } from "../algorithm/product";
import type { Presentation } from "../framework/stage";
import type { CompileProduct } from "./product";

function passTable({ passes, scale, target, folded }: CompileProduct): TableExhibit {
  const notes = [`Target gates: ${target.gates.join(", ")}.`];
  if (passes[0].name === "prune") notes.push("After prune, the rotations are counted as excitation circuits.");
  if (target.coupling) notes.push("A swap counts as three two-qubit gates.");
  if (folded) notes.push("Measurements take in the last Clifford gates where that is cheaper.");
  if (scale) notes.push(`These counts are of a part: the whole circuit is about ${formatCount(scale)} times as long.`);
  return {
    kind: "table",
    title: "Gates after each pass",
    note: notes.join(" "),
    columns: [
      { heading: "Pass", monospace: true },
      { heading: "Two-qubit gates", decimals: 0, bars: true },
      { heading: "All gates", decimals: 0 },
      { heading: "Depth", decimals: 0 },
    ],
    rows: passes.map(({ name, twoQubitGates, gates, depth }) => [name, twoQubitGates, gates, depth]),
    marked: [passes.length - 1],
  };
}

function layoutGraph(product: CompileProduct): GraphExhibit[] {
  const { coupling } = product.target;
  if (!coupling) return [];
  const { circuit, layout } = onDevice(product);
  const keyOf = ([a, b]: readonly number[]): string => `${Math.min(a, b)},${Math.max(a, b)}`;
  const uses = new Map<string, number>();
  for (const { qubits } of circuit.gates)
    if (qubits.length === 2) uses.set(keyOf(qubits), (uses.get(keyOf(qubits)) ?? 0) + 1);
  const nodes = coupling.positions.map(([x, y], qubit) => {
    const logical = layout.indexOf(qubit);
    return { label: logical < 0 ? `${qubit}` : `q${logical}`, used: logical >= 0, x, y };
  });
  return [
    {
      kind: "graph",
      title: "Layout on the coupling map",
      note: "Where each logical qubit stands at the end of the circuit. A thicker coupling carries more gates.",
      nodes,
      edges: coupling.edges.map((edge) => ({ from: edge[0], to: edge[1], weight: uses.get(keyOf(edge)) ?? 0 })),
    },
  ];
}

function layoutsOf({ region, layout, start, passes }: CompileProduct): Pick<CircuitSection, "layout" | "input_layout"> {
  const onQubits = (wires: readonly number[]): number[] => wires.map((wire) => region?.qubits[wire] ?? wire);
  const keepsUnitary = passes.every(({ name }) => PASSES[name].keeps === "unitary");
  const movesInputs = keepsUnitary && onQubits(start).some((qubit, logical) => qubit !== logical);
  return { ...(region && { layout: onQubits(layout) }), ...(movesInputs && { input_layout: onQubits(start) }) };
}

export function presentCompiled(product: CompileProduct, { circuit: logical }: AlgorithmProduct): Presentation {
  const { circuit, parameters, scale = 1 } = product;
  const last = product.passes.at(-1)!;
  const [gates, twoQubitGates, depth] = [last.gates, last.twoQubitGates, last.depth].map((count) =>
    Math.round(count * scale),
  );

  const compiled = { id: "compiled", title: "Compiled circuit" };
  return {
    headline: `${product.scale ? "about " : ""}${counted(twoQubitGates, "two-qubit gate")}, depth ${formatCount(depth)}`,
    sections: {
      circuit: {
        parameters: circuit.parameters,
        gates,
        two_qubit_gates: twoQubitGates,
        depth,
        ...(product.scale && { estimated: true }),
        ...layoutsOf(product),
      },
    },
    exhibits: (): Exhibit[] => [passTable(product), ...layoutGraph(product)],
    circuits: [
      { id: "logical", title: "Logical circuit", view: () => logicalView(logical, parameters) },
      {
        ...compiled,
        view: () =>
          compiledView(product, circuit, { ...compiled, wires: logical.wires, blocks: logical.blocks, parameters }),
      },
    ],
  };
}
