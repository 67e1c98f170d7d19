// What the hover says of a gate or a folded block.
import type { VNode } from "preact";
import type { CircuitView } from "../../../server/src/protocol/circuit-view";
import type { Item } from "../../../server/src/protocol/drawing/circuit-layout";
import { wireLabels } from "../../../server/src/protocol/drawing/draw-circuit";
import { asMultipleOfPi, controlCount, gateLabel } from "../../../server/src/protocol/drawing/gate-glyphs";
import { counted, formatNumber } from "../../src/runs/numbers";

function angleText(angle: number | string): string {
  if (typeof angle === "string") return angle;
  return (
    asMultipleOfPi(angle) ??
    `${formatNumber(Number(angle.toPrecision(10)), Math.abs(angle) < 1e-4 ? undefined : 8)} rad`
  );
}

function wireText({ wires }: CircuitView, qubit: number): string {
  const [number, name] = wireLabels(wires[qubit], qubit);
  return name ? `${number} (${name})` : number;
}

function describe(
  view: CircuitView,
  item: Item,
): { title: string; facts: [string, string | undefined][]; hint?: string } {
  if (item.kind === "block") {
    const { label, detail } = view.blocks[item.block];
    const size = `${counted(item.gates, "gate")} on ${counted(item.wires.length, "qubit")}`;
    return {
      title: label,
      facts: [
        ["", detail],
        ["", size],
      ],
      hint: "Click or press Enter to open",
    };
  }
  const gate = view.gates[item.gate];
  const controls = controlCount(gate);
  const list = (qubits: number[]): string => qubits.map((qubit) => wireText(view, qubit)).join(", ");
  const origin = gate.origin === undefined ? undefined : view.blocks[gate.origin];
  return {
    title: gateLabel(gate.name),
    facts: [
      ["Control", list(gate.qubits.slice(0, controls))],
      [controls > 0 ? "Target" : "On", list(gate.qubits.slice(controls))],
      ["Angle", gate.angles?.map(angleText).join(", ")],
      ["Only if", gate.condition],
      ["", gate.detail],
      ["From", origin && [origin.label, origin.detail].filter(Boolean).join(": ")],
    ],
    hint: `Gate ${formatNumber(item.gate + 1)} of ${formatNumber(view.gates.length)}`,
  };
}

export function GateCard({ view, item }: { view: CircuitView; item: Item }): VNode {
  const { title, facts, hint } = describe(view, item);
  return (
    <>
      <strong>{title}</strong>
      {facts.map(
        ([label, text]) =>
          text && (
            <div>
              {label && <span class="muted">{label} </span>}
              {text}
            </div>
          ),
      )}
      <div class="muted">{hint}</div>
    </>
  );
}
