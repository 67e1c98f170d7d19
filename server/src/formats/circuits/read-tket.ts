// pytket's JSON (circuit_v1). Qubits keep the order of the file's list, and symbols become parameters in the order in
// which they first appear.
import { type Angle, scaleAngle } from "../../quantum/circuit/angle";
import { type Circuit, gate } from "../../quantum/circuit/circuit";
import { ladderGates } from "../../quantum/compiler/decompose";
import { maskOf } from "../../quantum/pauli/bits";
import { quote, type TextFile } from "../text-file";
import { CircuitBuilder, MAX_WIRES } from "./builder";
import { readFormula, type Scope } from "./formulas";
import { CircuitFault, Tokens } from "./tokens";
import { TKET_TYPES } from "./write-tket";

// prettier-ignore
const GATE_NAMES = new Map([
  ...Object.entries(TKET_TYPES).map(([name, type]) => [type, name] as const),
  ...Object.entries({
    noop: "id", T: "t", Tdg: "tdg", V: "sx", Vdg: "sxdg", U1: "u1", U2: "u2", TK1: "tk1", PhasedX: "r", CY: "cy", CH: "ch",
    CS: "cs", CSdg: "csdg", CSX: "csx", CSXdg: "csxdg", CRx: "crx", CRy: "cry", CRz: "crz", CU1: "cu1", CU3: "cu3",
    XXPhase: "rxx", YYPhase: "ryy", ZZMax: "ZZ", TK2: "tk2", ISWAP: "xy", ISWAPMax: "iswap", CCX: "ccx", CSWAP: "cswap",
  }),
]);

const MAX_BOX_DEPTH = 32;

function field(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

function listIn(value: unknown, name: string, otherwise?: unknown[]): unknown[] {
  const list = field(value, name) ?? otherwise;
  if (Array.isArray(list)) return list;
  throw new CircuitFault(`The list "${name}" is missing. Save the circuit with json.dump(circuit.to_dict(), file).`);
}

/** `["q", [0]]` as `q[0]`. */
function unitName(unit: unknown): string {
  const [register, index] = Array.isArray(unit) ? (unit as unknown[]) : [];
  if (typeof register === "string" && Array.isArray(index) && index.every(Number.isInteger))
    return `${register}[${index.join()}]`;
  throw new CircuitFault('A qubit or bit must look like ["q", [0]].');
}

type Wire = { readonly qubit: number; readonly bit?: undefined } | { readonly bit: number; readonly qubit?: undefined };

function placesOf(wires: readonly Wire[], kind: "qubit" | "bit"): number[] {
  return wires.map((wire) => {
    if (wire[kind] === undefined) throw new CircuitFault(`A ${kind} is needed where there is none.`);
    return wire[kind];
  });
}

class TketRun {
  readonly builder = new CircuitBuilder();
  /** Of the outermost circuit, from 1. */
  command: number | undefined;
  private readonly scope: Scope = {
    lookUp: (name) => this.builder.lookUp(name) ?? this.builder.addParameter(name),
    spend: (steps) => this.builder.spend(steps),
  };

  /** `wires` stands for the circuit's qubits and then its bits. */
  run(circuit: unknown, wires: readonly Wire[], depth: number): void {
    const names = [...listIn(circuit, "qubits"), ...listIn(circuit, "bits", [])].map(unitName);
    const byName = new Map(names.map((name, index) => [name, wires[index]]));
    if (byName.size !== wires.length || names.length !== wires.length)
      throw new CircuitFault("The lists of qubits and bits do not fit.");
    const wireOf = (unit: unknown): Wire => {
      const wire = byName.get(unitName(unit));
      if (!wire) throw new CircuitFault(`${quote(unitName(unit))} is not in the circuit's lists of qubits and bits.`);
      return wire;
    };
    for (const [index, command] of listIn(circuit, "commands").entries()) {
      if (depth === 0) this.command = index + 1;
      this.apply(field(command, "op"), listIn(command, "args").map(wireOf), depth + 1);
    }
    if (depth === 0) this.command = undefined;
    const pairs = listIn(circuit, "implicit_permutation", []).map((pair) =>
      [field(pair, "0"), field(pair, "1")].map(wireOf),
    );
    this.permute(pairs.map((pair) => placesOf(pair, "qubit")));
  }

  /** What the commands leave on the first qubit of each pair belongs on the second. */
  private permute(pairs: readonly number[][]): void {
    const goals = new Map(pairs.map(([from, to]) => [from, to]));
    if (new Set(goals.values()).size < pairs.length || pairs.some(([, to]) => !goals.has(to))) {
      throw new CircuitFault("implicit_permutation is not a permutation.");
    }
    for (const from of goals.keys()) {
      for (let to = goals.get(from)!; to !== from; to = goals.get(from)!) {
        this.builder.add(gate("swap", [from, to]));
        goals.set(from, goals.get(to)!).set(to, to);
      }
    }
  }

  private angleOf(halfTurns: unknown): Angle {
    if (typeof halfTurns !== "string" && typeof halfTurns !== "number") throw new CircuitFault("An angle is missing.");
    const tokens = new Tokens(String(halfTurns));
    const formula = readFormula(tokens);
    if (tokens.next) tokens.unexpected("the end of the angle");
    return scaleAngle(formula(this.scope), Math.PI);
  }

  private rotate(letters: readonly unknown[], qubits: readonly number[], halfTurns: unknown): void {
    const known = letters.every((letter) => letter === "I" || letter === "X" || letter === "Y" || letter === "Z");
    if (!known || letters.length !== new Set(qubits).size || letters.length !== qubits.length) {
      throw new CircuitFault("A Pauli rotation needs one of I, X, Y and Z for each of its qubits.");
    }
    const mask = (letter: string): bigint =>
      maskOf(qubits.filter((_, k) => letters[k] === letter || letters[k] === "Y"));
    for (const step of ladderGates({ pauli: { x: mask("X"), z: mask("Z") }, angle: this.angleOf(halfTurns) }))
      this.builder.add(step);
  }

  private apply(op: unknown, wires: readonly Wire[], depth: number): void {
    if (depth > MAX_BOX_DEPTH) throw new CircuitFault(`Boxes are nested more than ${MAX_BOX_DEPTH} deep.`);
    const type = field(op, "type");
    if (typeof type !== "string") throw new CircuitFault('The "type" of the operation is missing.');
    if (type === "Barrier" || type === "Phase") return;
    const [box, conditional] = [field(op, "box"), field(op, "conditional")];
    if (type === "CircBox") return this.run(field(box, "circuit"), wires, depth);
    if (type === "Conditional") {
      const value = field(conditional, "value");
      if (field(conditional, "width") !== 1 || wires.length === 0 || (value !== 0 && value !== 1)) {
        throw new CircuitFault("A condition may compare one bit with 0 or 1.");
      }
      const [bit] = placesOf(wires.slice(0, 1), "bit");
      return this.builder.conditionally({ bit, value }, () =>
        this.apply(field(conditional, "op"), wires.slice(1), depth + 1),
      );
    }
    if (type === "Measure" && wires.length === 2) {
      return this.builder.add({
        name: "measure",
        qubits: placesOf([wires[0]], "qubit"),
        bit: placesOf([wires[1]], "bit")[0],
      });
    }
    const name = GATE_NAMES.get(type);
    if (!name && type !== "PauliExpBox" && type !== "PhaseGadget") {
      throw new CircuitFault(
        `${quote(type)} is not supported. Apply DecomposeBoxes and AutoRebase before you save the circuit.`,
      );
    }
    const qubits = placesOf(wires, "qubit");
    const params = listIn(op, "params", []);
    if (type === "Reset" && qubits.length === 1) this.builder.add({ name: "reset", qubits });
    else if (name)
      this.builder.apply(
        name,
        params.map((param) => this.angleOf(param)),
        qubits,
      );
    else if (type === "PauliExpBox") this.rotate(listIn(box, "paulis"), qubits, field(box, "phase"));
    else
      this.rotate(
        qubits.map(() => "Z"),
        qubits,
        params[0],
      );
  }
}

export function readTket(file: TextFile): Circuit {
  const run = new TketRun();
  try {
    const circuit: unknown = JSON.parse(file.text);
    const [qubits, bits] = [listIn(circuit, "qubits").length, listIn(circuit, "bits", []).length];
    if (Math.max(qubits, bits) > MAX_WIRES)
      throw new CircuitFault(`A circuit may have up to ${MAX_WIRES} qubits and bits.`);
    const wires = Array.from({ length: qubits + bits }, (_, k): Wire =>
      k < qubits ? { qubit: k } : { bit: k - qubits },
    );
    run.run(circuit, wires, 0);
    return { qubits, bits, parameters: run.builder.parameters, gates: run.builder.gates };
  } catch (error) {
    if (error instanceof SyntaxError)
      file.fail(undefined, `This is not valid JSON (${error.message.replace(/\s+/g, " ")}).`);
    if (!(error instanceof CircuitFault)) throw error;
    return file.fail(undefined, `${run.command ? `Command ${run.command}: ` : ""}${error.message}`);
  }
}
