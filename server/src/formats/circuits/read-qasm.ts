// OpenQASM 2 and 3. Registers are joined in the order in which they are declared.
import { type Angle, fixedAngle } from "../../quantum/circuit/angle";
import type { Circuit } from "../../quantum/circuit/circuit";
import { counted } from "../../support/quantities";
import { quote, type TextFile } from "../text-file";
import { CircuitBuilder, MAX_WIRES } from "./builder";
import { readFormula, wholeNumberOf } from "./formulas";
import { type Operand, readStatement, type Statement } from "./qasm-syntax";
import { CircuitFault, Tokens } from "./tokens";

type Of<Kind> = Extract<Statement, { kind: Kind }>;

const NUMBER = String.raw`\d+(?:\.\d*)?(?:e[+-]?\d+)?`;
const ANGLE = String.raw`-?(?:(?:${NUMBER}\*)?pi(?:/\d+)?|${NUMBER})`;
const QUBIT = String.raw`[a-z]\w*\[\d{1,4}\]`;

/** `rz(0.5) q[1];`, `u3(pi/2, 0, pi) q[0];` or `cx q[0], q[1];`: nearly every line of a long file. */
const PLAIN_GATE = new RegExp(
  String.raw`\w+(?:\((${ANGLE}(?:, ?${ANGLE}){0,2})\) ?| )(${QUBIT}(?:, ?${QUBIT})?);`,
  "y",
);

const NO_ANGLES: readonly Angle[] = [];

class Registers {
  size = 0;
  private readonly places = new Map<string, number[]>();

  constructor(private readonly unit: "qubit" | "bit") {}

  declare(name: string, size: number): void {
    if (this.places.has(name)) throw new CircuitFault(`${quote(name)} is declared twice.`);
    if (this.size > 0 && this.places.size === 0)
      throw new CircuitFault("Registers cannot be mixed with qubits such as $0.");
    if (size < 0 || this.size + size > MAX_WIRES)
      throw new CircuitFault(`A circuit may have up to ${counted(MAX_WIRES, this.unit)}.`);
    this.places.set(
      name,
      Array.from({ length: size }, () => this.size++),
    );
  }

  /** One place, or all those of a register. A negative index counts from its end. */
  find(name: string, index: number | undefined): readonly number[] {
    const physical =
      this.unit === "qubit" && this.places.size === 0 && /^\$\d+$/.test(name) ? Number(name.slice(1)) : MAX_WIRES;
    if (physical < MAX_WIRES) {
      this.size = Math.max(this.size, physical + 1);
      return [physical];
    }
    const places = this.places.get(name);
    if (!places) throw new CircuitFault(`There is no ${this.unit} register ${quote(name)}. Declare it first.`);
    if (index === undefined) return places;
    if (places.at(index) !== undefined) return [places.at(index)];
    throw new CircuitFault(
      `${quote(name)} has ${counted(places.length, this.unit)}, counted from 0, so there is no number ${index}.`,
    );
  }
}

class QasmRun {
  readonly builder = new CircuitBuilder();
  readonly qubits = new Registers("qubit");
  readonly bits = new Registers("bit");
  /** Of the statement that is running. */
  offset: number | undefined;
  /** By their text. A long file has the same few again and again. */
  private readonly plainOperands = new Map<string, readonly number[]>();
  private readonly multiplesOfPi = new Map<string, Angle>();

  run(statements: readonly Statement[]): void {
    const { builder } = this;
    builder.spend(1 + statements.length);
    for (const statement of statements) {
      this.offset = statement.offset;
      if (statement.kind === "gate") builder.define(statement);
      else if (statement.kind === "if") this.branch(statement);
      else if (statement.kind === "for") this.repeat(statement);
      else if (statement.kind === "value" && statement.value)
        builder.values.set(statement.name, statement.value(builder));
      else if (statement.kind === "value") builder.addParameter(statement.name);
      else if (statement.kind !== "register") this.act(statement);
      else
        (statement.quantum ? this.qubits : this.bits).declare(statement.name, wholeNumberOf(statement.size(builder)));
    }
  }

  /** Runs the next statement without a syntax tree if it is a plain gate, which is several times faster. */
  runPlainGate(tokens: Tokens): boolean {
    const name = tokens.next;
    const match = this.builder.hasGate(name) && tokens.takeMatch(PLAIN_GATE);
    if (!match) return false;
    this.builder.apply(name, match[1] ? this.plainAngles(match[1]) : NO_ANGLES, this.plainWires(match[2]));
    return true;
  }

  private plainAngles(list: string): Angle[] {
    const number = Number(list);
    if (!Number.isNaN(number)) return [fixedAngle(number)];
    return list.split(",").map((text) => {
      if (!text.includes("pi")) return fixedAngle(Number(text));
      if (!this.multiplesOfPi.has(text)) this.multiplesOfPi.set(text, readFormula(new Tokens(text))(this.builder));
      return this.multiplesOfPi.get(text)!;
    });
  }

  private plainWires(list: string): readonly number[] {
    let wires = this.plainOperands.get(list);
    if (!wires) {
      wires = [...list.matchAll(/(\w+)\[(\d+)/g)].map(([, name, index]) => this.qubits.find(name, Number(index))[0]);
      this.plainOperands.set(list, wires);
    }
    return wires;
  }

  private find(registers: Registers, { name, index }: Operand): readonly number[] {
    return registers.find(name, index && wholeNumberOf(index(this.builder)));
  }

  /** An operand that is a whole register repeats the statement for each of its places. */
  private act(statement: Of<"call" | "measure" | "reset">): void {
    const { builder } = this;
    const operands = (statement.kind === "call" ? statement.operands : [statement.qubits]).map((operand) =>
      this.find(this.qubits, operand),
    );
    if (statement.kind === "measure") operands.push(this.find(this.bits, statement.bits));
    const sizes = operands.map(({ length }) => length).filter((size) => size !== 1 || statement.kind !== "call");
    if (sizes.some((size) => size !== sizes[0]))
      throw new CircuitFault("The registers of one statement must have the same size.");
    const call = statement.kind === "call" ? builder.bind(statement) : undefined;
    for (let place = 0; place < (sizes[0] ?? 1); place++) {
      builder.spend(operands.length);
      const wires = operands.map((places) => places[place] ?? places[0]);
      if (call) call.run(builder, builder, wires);
      else
        builder.add(
          statement.kind === "reset"
            ? { name: "reset", qubits: wires }
            : { name: "measure", qubits: [wires[0]], bit: wires[1] },
        );
    }
  }

  private branch({ bit: operand, equals, value, body, otherwise }: Of<"if">): void {
    const [bit, ...others] = this.find(this.bits, operand);
    const wanted = wholeNumberOf(value(this.builder));
    if (bit === undefined || others.length > 0 || (wanted !== 0 && wanted !== 1)) {
      throw new CircuitFault("A condition may compare one bit with 0 or 1. Give that bit a register of its own.");
    }
    const holds = (wanted === 1) === equals;
    const start = this.builder.gates.length;
    this.builder.conditionally({ bit, value: holds ? 1 : 0 }, () => this.run(body));
    this.builder.conditionally({ bit, value: holds ? 0 : 1 }, () => this.run(otherwise));
    if (this.builder.gates.slice(start, -1).some((step) => step.bit === bit)) {
      throw new CircuitFault("A branch may not measure into the bit that it tests.");
    }
  }

  private repeat({ name, bounds, body }: Of<"for">): void {
    const { values } = this.builder;
    const [first, step, last] = bounds.map((bound) => wholeNumberOf(bound(this.builder)));
    if (step === 0) throw new CircuitFault("The step of a range cannot be 0.");
    const outer = values.get(name);
    for (let value = first; (last - value) * step >= 0; value += step) {
      values.set(name, fixedAngle(value));
      this.run(body);
    }
    if (outer) values.set(name, outer);
    else values.delete(name);
  }
}

export function readQasm(file: TextFile): Circuit {
  const tokens = new Tokens(file.text);
  const run = new QasmRun();
  try {
    while (tokens.next) {
      run.offset = undefined;
      if (!run.runPlainGate(tokens)) run.run(readStatement(tokens));
    }
  } catch (error) {
    if (!(error instanceof CircuitFault)) throw error;
    file.fail(file.text.slice(0, run.offset ?? tokens.offset).match(/\r\r\n|\r\n|\n|\r/g)?.length ?? 0, error.message);
  }
  return { qubits: run.qubits.size, bits: run.bits.size, parameters: run.builder.parameters, gates: run.builder.gates };
}
