import { type Angle, isFixed } from "../../quantum/circuit/angle";
import type { Circuit, Gate, GateName } from "../../quantum/circuit/circuit";
import { angleText, parameterName } from "./numbers";

/** Gates that the standard libraries lack, in terms of gates that both have. */
const DEFINITIONS: Partial<Record<GateName, string>> = {
  sx: "gate sx a { h a; s a; h a; }",
  sxdg: "gate sxdg a { h a; sdg a; h a; }",
  swap: "gate swap a, b { cx a, b; cx b, a; cx a, b; }",
  rzz: "gate rzz(theta) a, b { cx a, b; rz(theta) b; cx a, b; }",
  ecr: "gate ecr a, b { s a; rx(pi/2) b; cx a, b; x a; }",
};

const QUARTER_TURNS = ["-pi", "-pi/2", "0", "pi/2", "pi"];

function definitionsFor({ gates }: Circuit, known: readonly GateName[]): string[] {
  const used = new Set(gates.map(({ name }) => name));
  return [...used].flatMap((name) => (known.includes(name) ? [] : (DEFINITIONS[name] ?? [])));
}

function callText({ name, qubits, angles }: Gate, parameters: number): string {
  const textOf = (angle: Angle): string =>
    (isFixed(angle) && QUARTER_TURNS[2 + angle.constant / (Math.PI / 2)]) || angleText(angle, parameters);
  const list = angles ? `(${angles.map(textOf).join(", ")})` : "";
  return `${name === "u" ? "u3" : name}${list} ${qubits.map((qubit) => `q[${qubit}]`).join(", ")};`;
}

/** The angles must be bound. A condition tests a whole register, so with conditions each bit gets its own. */
export function qasm2Text(circuit: Circuit): string {
  const { qubits, bits, gates } = circuit;
  const apart = gates.some(({ condition }) => condition);
  const registers = apart ? Array.from({ length: bits }, (_, bit) => `c${bit}[1]`) : bits > 0 ? [`c[${bits}]`] : [];
  const statement = (step: Gate): string => {
    const test = step.condition ? `if (c${step.condition.bit} == ${step.condition.value}) ` : "";
    if (step.name !== "measure") return test + callText(step, 0);
    return `${test}measure q[${step.qubits[0]}] -> ${apart ? `c${step.bit}[0]` : `c[${step.bit}]`};`;
  };
  const head = ["OPENQASM 2.0;", 'include "qelib1.inc";', ...definitionsFor(circuit, []), `qreg q[${qubits}];`];
  return [...head, ...registers.map((register) => `creg ${register};`), ...gates.map(statement), ""].join("\n");
}

/** Parameters become inputs. */
export function qasm3Text(circuit: Circuit): string {
  const { qubits, bits, parameters, gates } = circuit;
  const statement = (step: Gate): string => {
    const action =
      step.name === "measure" ? `c[${step.bit}] = measure q[${step.qubits[0]}];` : callText(step, parameters);
    return step.condition ? `if (${step.condition.value ? "" : "!"}c[${step.condition.bit}]) { ${action} }` : action;
  };
  return [
    ...["OPENQASM 3.0;", 'include "stdgates.inc";', ...definitionsFor(circuit, ["sx", "swap"])],
    ...Array.from({ length: parameters }, (_, index) => `input float[64] ${parameterName(index, parameters)};`),
    ...[`qubit[${qubits}] q;`, ...(bits > 0 ? [`bit[${bits}] c;`] : [])],
    ...gates.map(statement),
    "",
  ].join("\n");
}
