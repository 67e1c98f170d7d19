// Expands named gates into ours, and collects them within the limits of a circuit file.
import { type Angle, fixedAngle, isFixed, parameterAngle } from "../../quantum/circuit/angle";
import { type Gate, type GateName, gate, inverseGates } from "../../quantum/circuit/circuit";
import { isEqualUpToPhase, pairMatrix } from "../../quantum/circuit/gate-matrix";
import { counted, formatCount } from "../../support/quantities";
import { closestWord } from "../../support/spelling";
import { quote } from "../text-file";
import { type Scope, wholeNumberOf } from "./formulas";
import { GATE_LIBRARY } from "./gate-library";
import { type Call, type Definition, readStatement } from "./qasm-syntax";
import { CircuitFault, Tokens } from "./tokens";

export const MAX_WIRES = 4096;
const MAX_GATES = 1_000_000;
const MAX_STEPS = 8 * MAX_GATES;
const MAX_DEPTH = 64;

interface Maker {
  readonly angles: number;
  readonly qubits: number;
  /** How deep its definition goes, and how many calls it unfolds into. */
  readonly depth: number;
  readonly calls: number;
  make(builder: CircuitBuilder, angles: readonly Angle[], qubits: readonly number[]): void;
}

function nativeMakers(names: readonly GateName[], angles: number, qubits: number): [string, Maker][] {
  return names.map((name) => {
    const make: Maker["make"] = (builder, values, wires) =>
      builder.add(angles > 0 ? { name, qubits: wires, angles: values } : { name, qubits: wires });
    return [name, { angles, qubits, depth: 0, calls: 1, make }];
  });
}

const NATIVE = new Map([
  ...nativeMakers(["x", "y", "z", "h", "s", "sdg", "sx", "sxdg"], 0, 1),
  ...nativeMakers(["rx", "ry", "rz"], 1, 1),
  ...nativeMakers(["u"], 3, 1),
  ...nativeMakers(["cx", "cz", "ecr", "swap"], 0, 2),
  ...nativeMakers(["rzz"], 1, 2),
]);
// Other names of u, which long files use too often to unfold a definition each time.
for (const alias of ["u3", "U"]) NATIVE.set(alias, NATIVE.get("u")!);

function isFiniteAngle({ constant, terms }: Angle): boolean {
  return Number.isFinite(constant) && terms.every(({ factor }) => Number.isFinite(factor));
}

let library: ReadonlyMap<string, Maker> | undefined;

export class CircuitBuilder implements Scope {
  gates: Gate[] = [];
  /** Constants and parameters. */
  readonly values = new Map<string, Angle>();
  parameters = 0;
  private readonly makers = new Map(library ?? NATIVE);
  private readonly redefined = new Set<string>();
  private steps = 0;

  constructor() {
    if (library) return;
    for (const tokens = new Tokens(GATE_LIBRARY); tokens.next;) this.define(readStatement(tokens)[0] as Definition);
    library = new Map(this.makers);
    this.redefined.clear();
  }

  hasGate(name: string): boolean {
    return this.makers.has(name);
  }

  lookUp(name: string): Angle | undefined {
    return this.values.get(name);
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps <= MAX_STEPS && this.gates.length < MAX_GATES) return;
    throw new CircuitFault(
      `The circuit unfolds into more than ${formatCount(MAX_GATES)} gates or ${formatCount(MAX_STEPS)} steps, which is the limit.`,
    );
  }

  addParameter(name: string): Angle {
    this.values.set(name, parameterAngle(this.parameters++));
    return this.values.get(name)!;
  }

  add(step: Gate): void {
    if (step.angles?.every(isFiniteAngle) === false) throw new CircuitFault("An angle is not a finite number.");
    this.spend(step.angles?.reduce((steps, { terms }) => steps + terms.length, 1) ?? 1);
    this.gates.push(step);
  }

  /** The gates that `make` adds, taken out again. */
  capture(make: () => void): Gate[] {
    const start = this.gates.length;
    make();
    return this.gates.splice(start);
  }

  /** Puts the gates that `make` adds under a condition. */
  conditionally(condition: NonNullable<Gate["condition"]>, make: () => void): void {
    const gates = this.capture(make);
    if (gates.some((step) => step.condition)) throw new CircuitFault("A condition inside another is not supported.");
    for (const step of gates) this.add({ ...step, condition });
  }

  apply(name: string, angles: readonly Angle[], qubits: readonly number[], maker = this.makerOf(name)): void {
    this.spend(maker.calls > MAX_STEPS ? maker.calls : 1 + ((qubits.length + angles.length) >> 2));
    if (angles.length !== maker.angles || qubits.length !== maker.qubits) {
      const wanted = `${counted(maker.angles, "angle")} and ${counted(maker.qubits, "qubit")}`;
      throw new CircuitFault(`${quote(name)} takes ${wanted}, not ${angles.length} and ${qubits.length}.`);
    }
    if (qubits.length > 1 && qubits.some((qubit, place) => qubits.indexOf(qubit) < place))
      throw new CircuitFault(`${quote(name)} is given one qubit twice.`);
    maker.make(this, angles, qubits);
  }

  /** A call with its modifiers, as a function of its scope and qubits. The gate is looked up now, so none can recurse. */
  bind({ name, modifiers, angles }: Call): {
    depth: number;
    calls: number;
    run: (builder: CircuitBuilder, scope: Scope, qubits: readonly number[]) => void;
  } {
    const controls = modifiers.filter((modifier) => modifier.name.endsWith("ctrl"));
    if (name === "gphase" && controls.length === 0) return { depth: 0, calls: 1, run: () => {} };
    const values = controls.flatMap((modifier) => {
      const count = modifier.argument ? wholeNumberOf(modifier.argument(this)) : 1;
      return new Array<boolean>(Math.max(0, Math.min(count, 3))).fill(modifier.name === "ctrl");
    });
    const maker = values.length > 0 ? this.controlledMaker(name, values.length) : this.makerOf(name);
    const powers = modifiers.filter((modifier) => !controls.includes(modifier));
    const run = (builder: CircuitBuilder, scope: Scope, qubits: readonly number[]): void => {
      const make = (): void =>
        builder.apply(
          name,
          angles.map((angle) => angle(scope)),
          qubits,
          maker,
        );
      if (modifiers.length === 0) return make();
      builder.spend(modifiers.length);
      const power = powers.reduce(
        (product, { argument }) => product * (argument ? wholeNumberOf(argument(scope)) : -1),
        1,
      );
      const once = builder.capture(make);
      const flips = values.flatMap((value, place) => (value ? [] : [gate("x", [qubits[place]])]));
      const gates = [...flips, ...(power < 0 ? inverseGates(once) : once), ...flips];
      for (let turn = 0; turn < Math.abs(power) && gates.length > 0; turn++)
        for (const step of gates) builder.add(step);
    };
    return { depth: maker.depth, calls: maker.calls, run };
  }

  /** A file's own definition replaces the library's, unless it is just one of our gates again. */
  define({ name, angles, qubits, body }: Definition): void {
    if (angles.length + qubits.length > MAX_DEPTH) throw new CircuitFault(`A gate may have ${MAX_DEPTH} arguments.`);
    const calls = body.map((call) => {
      const places = call.operands.map((operand) => (operand.index ? -1 : qubits.indexOf(operand.name)));
      if (places.includes(-1))
        throw new CircuitFault(`The gate ${quote(name)} uses a qubit that is not among its arguments.`);
      return { ...this.bind(call), places };
    });
    const maker: Maker = {
      angles: angles.length,
      qubits: qubits.length,
      depth: calls.reduce((deepest, { depth }) => Math.max(deepest, depth + 1), 0),
      calls: calls.reduce((sum, call) => sum + call.calls, 1),
      make(builder, values, wires) {
        const scope: Scope = {
          lookUp: (word) => values[angles.indexOf(word)] ?? builder.lookUp(word),
          spend: (steps) => builder.spend(steps),
        };
        builder.spend(calls.length);
        for (const { run, places } of calls)
          run(
            builder,
            scope,
            places.map((place) => wires[place]),
          );
      },
    };
    if (maker.depth > MAX_DEPTH) throw new CircuitFault(`Gates are defined more than ${MAX_DEPTH} deep.`);
    const same = NATIVE.has(name) && this.actAlike(maker, NATIVE.get(name)!);
    this.makers.set(name, same ? NATIVE.get(name)! : maker);
    if (!same) this.redefined.add(name);
  }

  private actAlike(first: Maker, second: Maker): boolean {
    if (first.angles !== second.angles || first.qubits !== second.qubits) return false;
    const angles = [0.7, 1.9, -2.3].slice(0, first.angles).map(fixedAngle);
    const [a, b] = [first, second].map((maker) =>
      this.capture(() => maker.make(this, angles, [0, 1].slice(0, maker.qubits))),
    );
    return a.every((step) => step.angles?.every(isFixed) ?? true) && isEqualUpToPhase(pairMatrix(a), pairMatrix(b));
  }

  private makerOf(name: string): Maker {
    const maker = this.makers.get(name);
    if (maker) return maker;
    const guess = name.length < 20 && closestWord(name, library!.keys());
    throw new CircuitFault(
      `There is no gate ${quote(name)}. ${guess ? `Did you mean ${guess}?` : "Define it before it is used."}`,
    );
  }

  /** A control makes a gate's global phase matter, so only the library's own controlled gates are taken. */
  private controlledMaker(name: string, controls: number): Maker {
    const exact = !this.redefined.has(name) && !["u3", "phase", "u"].includes(name);
    const maker = exact ? library!.get("c".repeat(controls) + (name === "U" ? "u3" : name)) : undefined;
    if (maker) return maker;
    throw new CircuitFault(
      `${quote(name)} with ${counted(controls, "control")} is not supported. Decompose it before you save the circuit.`,
    );
  }
}
