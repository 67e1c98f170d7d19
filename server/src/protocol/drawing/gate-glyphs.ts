// How each gate looks: its label, its width and its strokes.
import type { GateView } from "../circuit-view";
import { type Ink, type Pen, shorten, textWidth } from "./pen";

export const GATE_SIZE = 26;
const NAME_SIZE = 12;
const ANGLE_SIZE = 9;

const LABELS = new Map(
  Object.entries({
    sdg: "S†",
    tdg: "T†",
    sx: "√X",
    sxdg: "√X†",
    reset: "|0⟩",
    id: "I",
    measure: "Measure",
  }),
);
const CONTROLLED = /^(c+)(x|y|z|h|s|sdg|sx|p|rx|ry|rz|u|u1|u3|swap)$/;

export function gateLabel(name: string): string {
  return LABELS.get(name) ?? (/^r[xyz]+$/.test(name) ? `R${name.slice(1)}` : name.toUpperCase());
}

/** `3π/4` for a multiple of π/8, or else nothing. */
export function asMultipleOfPi(angle: number): string | undefined {
  for (const denominator of [1, 2, 4, 8]) {
    const numerator = Math.round((angle * denominator) / Math.PI);
    if (numerator === 0 || Math.abs(angle - (numerator * Math.PI) / denominator) > 1e-10) continue;
    const count = Math.abs(numerator) === 1 ? "" : Math.abs(numerator);
    return `${numerator < 0 ? "−" : ""}${count}π${denominator === 1 ? "" : `/${denominator}`}`;
  }
  return undefined;
}

function shortAngle(angle: number | string): string {
  if (typeof angle === "string") return shorten(angle, 11);
  if (angle === 0) return "0";
  const size = Math.abs(angle);
  const digits = size < 0.0005 || size >= 1000 ? angle.toExponential(0) : angle.toFixed(size < 10 ? 3 : 1);
  return asMultipleOfPi(angle) ?? digits.replaceAll("-", "−");
}

const angleText = (gate: GateView): string => gate.angles?.map(shortAngle).join(", ") ?? "";

interface Parts {
  controls: number;
  target: string;
  label: string;
}

const partsByName = new Map<string, Parts>();

/** Splits `ccx` into two controls and `x`. */
function partsOf({ name }: GateView): Parts {
  let parts = partsByName.get(name);
  if (!parts) {
    const [, controls = "", target = name] = CONTROLLED.exec(name) ?? [];
    parts = { controls: controls.length, target, label: shorten(gateLabel(target), 12) };
    partsByName.set(name, parts);
  }
  return parts;
}

export const controlCount = (gate: GateView): number => partsOf(gate).controls;

/** Every number gets the room of `−0.123`, so that laying out formats none. */
function boxWidth(label: string, { angles }: GateView): number {
  let characters = -2;
  for (const angle of angles ?? []) characters += 2 + (typeof angle === "string" ? shortAngle(angle).length : 6);
  return Math.max(GATE_SIZE, textWidth(label, NAME_SIZE) + 8, characters * textWidth("0", ANGLE_SIZE) + 6);
}

export function gateWidth(gate: GateView): number {
  const { controls, target, label } = partsOf(gate);
  const isSymbol = target === "swap" || target === "barrier" || (controls > 0 && (target === "x" || target === "z"));
  const width = isSymbol ? 18 : target === "measure" ? GATE_SIZE : boxWidth(label, gate);
  return gate.condition ? Math.max(width, textWidth(conditionText(gate.condition), ANGLE_SIZE)) : width;
}

const conditionText = (condition: string): string => `if ${shorten(condition, 10)}`;

export function gateInk({ name, qubits, angles }: GateView): Ink {
  if (name === "measure" || name === "reset") return "measurement";
  if (name === "barrier") return "muted";
  if (qubits.length > 1) return "entangler";
  return angles?.length ? "rotation" : "clifford";
}

function drawTarget(pen: Pen, gate: GateView, target: string, controlled: boolean, x: number, y: number): void {
  const ink = gateInk(gate);
  const half = GATE_SIZE / 2;
  if (controlled && target === "x") {
    pen.circle(x, y, 8, ink, false);
    pen.line(x - 8, y, x + 8, y, ink);
    pen.line(x, y - 8, x, y + 8, ink);
  } else if (controlled && target === "z") {
    pen.circle(x, y, 4, ink, true);
  } else if (target === "swap") {
    pen.line(x - 5, y - 5, x + 5, y + 5, ink);
    pen.line(x - 5, y + 5, x + 5, y - 5, ink);
  } else if (target === "barrier") {
    pen.line(x, y - half - 5, x, y + half + 5, ink, true);
  } else if (target === "measure") {
    pen.box(x - half, y - half, GATE_SIZE, GATE_SIZE, ink);
    pen.arch(x, y + 5, 8, "text");
    pen.line(x, y + 5, x + 7, y - 7, "text");
  } else {
    const [label, angles] = [partsOf(gate).label, angleText(gate)];
    const width = boxWidth(label, gate);
    pen.box(x - width / 2, y - half, width, GATE_SIZE, ink);
    pen.text(label, x, angles ? y - 5 : y, angles ? NAME_SIZE - 1 : NAME_SIZE, "text");
    if (angles) pen.text(angles, x, y + 6.5, ANGLE_SIZE, "text");
  }
}

/** Draws a gate centred on `x`; `wireY` gives the height of a qubit's wire. */
export function drawGate(pen: Pen, gate: GateView, x: number, wireY: (qubit: number) => number): void {
  const { controls, target } = partsOf(gate);
  const heights = gate.qubits.map(wireY);
  const [top, bottom] = [Math.min(...heights), Math.max(...heights)];
  if (bottom > top && target !== "barrier") pen.line(x, top, x, bottom, gateInk(gate));
  heights.forEach((y, position) => {
    if (position < controls) pen.circle(x, y, 4, gateInk(gate), true);
    else drawTarget(pen, gate, target, controls > 0, x, y);
  });
  if (gate.condition) pen.text(conditionText(gate.condition), x, bottom + 18.5, ANGLE_SIZE, "measurement");
}
