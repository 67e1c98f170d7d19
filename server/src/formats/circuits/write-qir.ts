// QIR's base profile, as LLVM text: gates, then measurements, then the record of the results.
import { angleValue } from "../../quantum/circuit/angle";
import {
  type Circuit,
  type Gate,
  type GateName,
  isUnitary,
  splitFinalMeasurements,
} from "../../quantum/circuit/circuit";
import { rebase } from "../../quantum/compiler/gates/rebase";
import { realText } from "./numbers";

const GATES: readonly GateName[] = ["x", "y", "z", "h", "s", "sdg", "rx", "ry", "rz", "cx", "cz", "rzz"];
const FUNCTIONS: Partial<Record<GateName, string>> = { sdg: "s__adj", cx: "cnot__body", measure: "mz__body" };

const MODULE_FLAGS = [
  'i32 1, !"qir_major_version", i32 1',
  'i32 7, !"qir_minor_version", i32 0',
  'i32 1, !"dynamic_qubit_management", i1 false',
  'i32 1, !"dynamic_result_management", i1 false',
];

type Argument = readonly [type: string, value: string];

const pointer = (type: string, index: number): Argument => [
  type,
  index ? `inttoptr (i64 ${index} to ${type})` : "null",
];

/** The base profile measures only at the end. */
export function fitsBaseProfile(circuit: Circuit): boolean {
  return splitFinalMeasurements(circuit).body.gates.every(isUnitary);
}

/** The angles must be bound. A circuit that measures nothing gets a measurement of each qubit. */
export function qirText(circuit: Circuit): string {
  const { body, measurements } = splitFinalMeasurements(circuit);
  const all = Array.from({ length: circuit.qubits }, (_, qubit): Gate => ({
    name: "measure",
    qubits: [qubit],
    bit: qubit,
  }));
  const measured = measurements.length > 0 ? measurements.toSorted((a, b) => a.bit! - b.bit!) : all;

  const declarations = new Set<string>();
  const call = (name: string, args: readonly Argument[]): string => {
    const measures = name.endsWith("mz__body");
    const types = args.map(([type]) => (measures && type === "%Result*" ? `${type} writeonly` : type));
    declarations.add(`declare void @__quantum__${name}(${types.join(", ")})${measures ? " #1" : ""}`);
    return `  call void @__quantum__${name}(${args.map((argument) => argument.join(" ")).join(", ")})`;
  };
  const callOf = ({ name, qubits, angles = [] }: Gate, ...results: Argument[]): string =>
    call(`qis__${FUNCTIONS[name] ?? `${name}__body`}`, [
      ...angles.map((angle): Argument => ["double", realText(angleValue(angle))]),
      ...qubits.map((qubit) => pointer("%Qubit*", qubit)),
      ...results,
    ]);
  const labels = ["c", ...measured.map(({ bit }) => `c${bit}`)];
  const arrayOf = (label: number): string => `[${labels[label].length + 1} x i8]`;
  const labelAt = (k: number): Argument => [
    "i8*",
    `getelementptr inbounds (${arrayOf(k)}, ${arrayOf(k)}* @${k}, i32 0, i32 0)`,
  ];

  const blocks = [
    ...["entry:", call("rt__initialize", [pointer("i8*", 0)]), "  br label %body", "body:"],
    ...rebase(body, GATES, false).gates.map((step) => callOf(step)),
    ...["  br label %measurements", "measurements:"],
    ...measured.map((step, result) => callOf(step, pointer("%Result*", result))),
    ...["  br label %output", "output:", call("rt__array_record_output", [["i64", `${measured.length}`], labelAt(0)])],
    ...measured.map((_, result) =>
      call("rt__result_record_output", [pointer("%Result*", result), labelAt(result + 1)]),
    ),
  ];
  const sizes = `"required_num_qubits"="${circuit.qubits}" "required_num_results"="${measured.length}"`;
  return [
    "%Qubit = type opaque\n%Result = type opaque",
    labels.map((label, k) => `@${k} = internal constant ${arrayOf(k)} c"${label}\\00"`).join("\n"),
    `define i64 @main() #0 {\n${blocks.join("\n")}\n  ret i64 0\n}`,
    [...declarations].join("\n"),
    `attributes #0 = { "entry_point" "qir_profiles"="base_profile" "output_labeling_schema"="labeled" ${sizes} }`,
    'attributes #1 = { "irreversible" }',
    `!llvm.module.flags = !{${MODULE_FLAGS.map((_, k) => `!${k}`).join(", ")}}`,
    `${MODULE_FLAGS.map((flag, k) => `!${k} = !{${flag}}`).join("\n")}\n`,
  ].join("\n\n");
}
