// Circuits as the circuit panel draws them.
import type { BlockView, CircuitView, GateView } from "../../protocol/circuit-view";
import { type Angle, angleValue, isFixed } from "./angle";
import { type Circuit, depthOf, type Gate, twoQubitCount } from "./circuit";

export interface ViewOptions {
  readonly id: string;
  readonly title: string;
  /** Default: q0, q1, … */
  readonly wires?: readonly string[];
  /** What the gates' `origin` points into. */
  readonly blocks?: readonly BlockView[];
  /** Each block's gates stand together. */
  readonly foldable?: boolean;
  /** Without them, angles are shown as formulas. */
  readonly parameters?: ArrayLike<number>;
}

/** `0.5·θ3 − θ4`. Parameters count from 1. */
function formulaOf({ constant, terms }: Angle): string {
  const short = (value: number): string => String(Number(Math.abs(value).toPrecision(4)));
  const signed = (value: number, text: string): string => `${value < 0 ? "−" : "+"} ${text}`;
  const parts = terms.map(({ parameter, factor }) =>
    signed(factor, `${short(factor) === "1" ? "" : `${short(factor)}·`}θ${parameter + 1}`),
  );
  if (constant !== 0) parts.push(signed(constant, short(constant)));
  return parts.join(" ").replace(/^\+ /, "").replace(/^− /, "−");
}

function angleView(angle: Angle, parameters?: ArrayLike<number>): number | string {
  if (isFixed(angle)) return angle.constant;
  return parameters ? angleValue(angle, parameters) : formulaOf(angle);
}

function gateView({ name, qubits, angles, origin, bit, condition }: Gate, parameters?: ArrayLike<number>): GateView {
  const shown = angles?.map((angle) => angleView(angle, parameters));
  // Nothing changes a view, so it may share the gate's list.
  const wires = qubits as number[];
  const view: GateView = shown ? { name, qubits: wires, angles: shown } : { name, qubits: wires };
  if (origin !== undefined) view.origin = origin;
  if (bit !== undefined) view.detail = `into c${bit}`;
  if (condition) view.condition = `c${condition.bit}=${condition.value}`;
  return view;
}

export function circuitView(circuit: Circuit, options: ViewOptions): CircuitView {
  const { id, title, wires, blocks = [], foldable = false, parameters } = options;
  return {
    id,
    title,
    wires: Array.from({ length: circuit.qubits }, (_, qubit) => wires?.[qubit] ?? `q${qubit}`),
    gates: circuit.gates.map((step) => gateView(step, parameters)),
    blocks: blocks.map(({ label, detail }) => ({ label, detail })),
    foldable,
    twoQubitGates: twoQubitCount(circuit),
    depth: depthOf(circuit),
  };
}
