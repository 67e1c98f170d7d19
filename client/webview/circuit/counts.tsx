import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { CircuitView } from "../../../server/src/protocol/circuit-view";
import { gateLabel } from "../../../server/src/protocol/drawing/gate-glyphs";
import { formatNumber } from "../../src/runs/numbers";

function countByName({ gates }: CircuitView): [string, number][] {
  const counts = new Map<string, number>();
  for (const { name } of gates) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

function Count({ count, of }: { count: number; of: string }): VNode {
  return (
    <span class="count">
      <strong>{formatNumber(count)}</strong> {of}{" "}
    </span>
  );
}

/** The circuit's size in one line, and the count of each kind of gate below it. */
export function Counts({ circuit, remark }: { circuit: CircuitView; remark?: string }): VNode {
  const byName = useMemo(() => countByName(circuit), [circuit]);
  const { wires, gates, twoQubitGates, depth } = circuit;
  return (
    <footer class="counts">
      <div>
        <Count count={wires.length} of={wires.length === 1 ? "qubit" : "qubits"} />
        <Count count={gates.length} of={gates.length === 1 ? "gate" : "gates"} />
        <Count count={twoQubitGates} of="two-qubit" />
        <span class="count">
          depth <strong>{formatNumber(depth)}</strong>
        </span>
        {remark && <span class="count muted">{remark}</span>}
      </div>
      <div class="muted by-name">
        {byName.slice(0, 16).map(([name, count]) => (
          <span class="count">
            {gateLabel(name)} {formatNumber(count)}{" "}
          </span>
        ))}
      </div>
    </footer>
  );
}
