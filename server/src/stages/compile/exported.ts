// The compiled circuit as it leaves Molgate: on the device's own qubits, and with its angles bound if they are known.
import { bindParameters, type Circuit } from "../../quantum/circuit/circuit";
import type { Placed } from "../../quantum/compiler/compile";
import { formatCount } from "../../support/quantities";
import { cannotExport, type ExportFormat, required } from "../export/format";
import type { Products } from "../products";

export async function exportedCircuit(products: Partial<Products>): Promise<Placed> {
  const compiled = required(products, "compile");
  if (compiled.scale) {
    const size = formatCount(compiled.circuit.gates.length * compiled.scale);
    cannotExport(
      `The whole circuit has about ${size} gates, and only a part of it was built. Choose a smaller problem.`,
    );
  }
  if (products.algorithm?.task.kind === "optimize" && !products.backend) {
    cannotExport("The angles are optimised on the backend, which has not run. Run the whole workflow first.");
  }
  const { circuit, layout } = (await import("../../quantum/compiler/compile")).onDevice(compiled);
  const parameters = products.backend?.parameters ?? compiled.parameters;
  return { circuit: parameters ? bindParameters(circuit, parameters) : circuit, layout };
}

function refuseFreeAngles(format: string): never {
  cannotExport(
    `${format} has no free angles, and algorithm resources leaves them free. Export qasm3 or tket, or run vqe.`,
  );
}

function checkBound(format: string): ExportFormat["check"] {
  return (_settings, { configuration, forecast }) => {
    if (configuration("algorithm")?.choice === "resources" && forecast.parameters) refuseFreeAngles(format);
  };
}

async function boundCircuit(products: Partial<Products>, format: string): Promise<Circuit> {
  const { circuit } = await exportedCircuit(products);
  return circuit.parameters === 0 ? circuit : refuseFreeAngles(format);
}

export const CIRCUIT_FORMATS = {
  qasm2: {
    help: "The compiled circuit as OpenQASM 2, with the optimised angles.",
    extensions: ["qasm"],
    reach: "compile",
    check: checkBound("OpenQASM 2"),
    text: async (products) =>
      (await import("../../formats/circuits/write-qasm")).qasm2Text(await boundCircuit(products, "OpenQASM 2")),
  },
  qasm3: {
    help: "The compiled circuit as OpenQASM 3. Angles that were not optimised become inputs.",
    extensions: ["qasm"],
    reach: "compile",
    text: async (products) =>
      (await import("../../formats/circuits/write-qasm")).qasm3Text((await exportedCircuit(products)).circuit),
  },
  tket: {
    help: "The compiled circuit as pytket's JSON, for `Circuit.from_dict`. Angles that were not optimised become symbols.",
    extensions: ["json"],
    reach: "compile",
    text: async (products) =>
      (await import("../../formats/circuits/write-tket")).tketText((await exportedCircuit(products)).circuit),
  },
  qir: {
    help: "The compiled circuit as QIR in the base profile, in LLVM's text form. It ends by measuring every qubit.",
    extensions: ["ll"],
    reach: "compile",
    check: checkBound("QIR's base profile"),
    async text(products) {
      const { fitsBaseProfile, qirText } = await import("../../formats/circuits/write-qir");
      const circuit = await boundCircuit(products, "QIR's base profile");
      if (fitsBaseProfile(circuit)) return qirText(circuit);
      return cannotExport(
        "This circuit measures or resets on its way, which QIR's base profile forbids. Export qasm3 or tket.",
      );
    },
  },
} as const satisfies Record<string, ExportFormat>;
