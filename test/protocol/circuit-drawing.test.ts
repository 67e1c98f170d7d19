import assert from "node:assert/strict";
import fc from "fast-check";
import { type CircuitView, type GateView, packCircuit, unpackCircuit } from "../../server/src/protocol/circuit-view";
import { layOutCircuit } from "../../server/src/protocol/drawing/circuit-layout";
import { circuitSvg } from "../../server/src/protocol/drawing/circuit-svg";
import { drawWiresAndGates } from "../../server/src/protocol/drawing/draw-circuit";
import { asMultipleOfPi } from "../../server/src/protocol/drawing/gate-glyphs";
import type { Pen } from "../../server/src/protocol/drawing/pen";

const WIRES = 6;

function viewOf(gates: GateView[], more: Partial<CircuitView> = {}): CircuitView {
  const wires = Array.from({ length: WIRES }, (_, wire) => `q${wire}`);
  return { id: "test", title: "Test", wires, gates, blocks: [], foldable: false, twoQubitGates: 0, depth: 0, ...more };
}

const ladder = (count: number) =>
  Array.from({ length: count }, (_, i) => ({ name: "cx", qubits: [i % 5, (i % 5) + 1] }));

function columnsOfGates(view: CircuitView) {
  const columns: number[] = [];
  layOutCircuit(view, () => true).columns.forEach(({ items }, column) => {
    for (const item of items) if (item.kind === "gate") columns[item.gate] = column;
  });
  return columns;
}

const count = (text: string, part: string) => text.split(part).length - 1;

describe("a packed circuit", () => {
  it("comes back whole", () => {
    const gate = fc.record(
      {
        name: fc.constantFrom("cx", "rz", "measure"),
        qubits: fc.array(fc.nat(5)),
        angles: fc.array(fc.oneof(fc.string(), fc.double({ min: 1e-9, max: 7, noNaN: true }))),
        origin: fc.nat(2),
        detail: fc.string(),
        condition: fc.string(),
      },
      { requiredKeys: ["name", "qubits"] },
    );
    const asJson = (view: CircuitView) => JSON.parse(JSON.stringify(view));
    fc.assert(
      fc.property(fc.array(gate), (gates) => {
        assert.deepEqual(asJson(unpackCircuit(packCircuit(viewOf(gates)))), asJson(viewOf(gates)));
      }),
      { seed: 1 },
    );
  });
});

describe("circuit layout", () => {
  const gate = fc
    .uniqueArray(fc.nat(WIRES - 1), { minLength: 1, maxLength: 2 })
    .map((qubits) => ({ name: qubits.length === 1 ? "h" : "cx", qubits }));

  it("keeps the order of gates that cover or cross a wire, and puts each as early as that allows", () => {
    const cross = (a: GateView, b: GateView) =>
      Math.min(...a.qubits) <= Math.max(...b.qubits) && Math.min(...b.qubits) <= Math.max(...a.qubits);
    const property = fc.property(fc.array(gate, { maxLength: 40, size: "max" }), (gates) => {
      const columns = columnsOfGates(viewOf(gates));
      gates.forEach((later, index) => {
        const before = gates.slice(0, index).map((earlier, other) => (cross(earlier, later) ? columns[other] : -1));
        assert.equal(columns[index], Math.max(-1, ...before) + 1);
      });
    });
    fc.assert(property, { seed: 1 });
  });

  it("puts a conditional gate after the measurement that it waits for", () => {
    const gates = [
      { name: "h", qubits: [0] },
      { name: "measure", qubits: [0] },
      { name: "x", qubits: [3], condition: "c0=1" },
    ];
    assert.deepEqual(columnsOfGates(viewOf(gates)), [0, 1, 2]);
  });

  it("draws a folded block as one box over its wires, and an open one as a band of gates", () => {
    const gates = [
      { name: "x", qubits: [0], origin: 0 },
      { name: "cx", qubits: [1, 4], origin: 1 },
      { name: "h", qubits: [2], origin: 1 },
    ];
    const view = viewOf(gates, { foldable: true, blocks: [{ label: "HF" }, { label: "1α → 3α" }] });
    const { columns, bands } = layOutCircuit(view, (block) => block === 0);
    assert.deepEqual(
      bands.map(({ block }) => block),
      [0],
    );
    assert.equal(columns.length, 2);
    const { width, ...box } = columns[1].items[0];
    assert.ok(width < columns[1].right - columns[1].left);
    assert.deepEqual(box, {
      kind: "block",
      block: 1,
      wires: [1, 2, 4],
      gates: 2,
      lines: ["1α", "↓", "3α"],
      top: 1,
      bottom: 4,
    });
    assert.ok(columns[1].left >= bands[0].right);
  });

  it("takes as many strokes for a window of 100,000 gates as for one of 1,000", () => {
    const strokes = (gates: number) => {
      let calls = 0;
      const pen = new Proxy({}, { get: () => () => calls++ }) as Pen;
      const layout = layOutCircuit(viewOf(ladder(gates)), () => true);
      drawWiresAndGates(pen, layout, { left: 2000, right: 3000, top: 0, bottom: 400 });
      return calls;
    };
    assert.ok(strokes(1000) > 100);
    assert.equal(strokes(100_000), strokes(1000));
  });

  it("names angles that are simple multiples of π, and no others", () => {
    const names = [Math.PI, -Math.PI / 2, (3 * Math.PI) / 4, 1.5708, 0].map(asMultipleOfPi);
    assert.deepEqual(names, ["π", "−π/2", "3π/4", undefined, undefined]);
  });
});

describe("a circuit as SVG", () => {
  it("breaks a long circuit into rows and draws each gate once", () => {
    const svg = circuitSvg(viewOf(ladder(700)));
    assert.ok(Number(/width="(\d+)"/.exec(svg)![1]) < 1600);
    assert.ok(count(svg, "<g ") > 3);
    assert.equal(count(svg, ">q5<"), count(svg, "<g "));
    assert.equal(count(svg, "<circle"), 2 * 700);
  });

  it("keeps names as text", () => {
    const gates = [{ name: "<b>", qubits: [0], angles: ["a&b"], origin: 0 }];
    const view = viewOf(gates, {
      title: "</title><script>\0",
      wires: ['"><i>'],
      foldable: true,
      blocks: [{ label: "<u>" }],
    });
    for (const svg of [circuitSvg(view), circuitSvg(view, () => false)]) {
      const tags = new Set([...svg.matchAll(/<\/?(\w+)/g)].map(([, name]) => name));
      for (const name of ["svg", "title", "rect", "g", "path", "text", "circle"]) tags.delete(name);
      assert.deepEqual([...tags], []);
      assert.ok(svg.includes("&lt;u&gt;") && !svg.includes("\0"));
    }
  });

  it("draws the wires of a circuit without gates", () => {
    assert.equal(count(circuitSvg(viewOf([])), "<path"), WIRES);
  });
});
