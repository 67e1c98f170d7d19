// From the settings to a target that is known to fit.
import type { GateName } from "../../quantum/circuit/circuit";
import { connectedQubits, type CouplingMap, gridMap, heavyHexMap } from "../../quantum/compiler/routing/coupling";
import { heronMap, mapOfEdges, ringMap } from "../../quantum/compiler/routing/coupling";
import { DEFAULT_TARGET, ENTANGLING_GATES, isUniversal, type Target } from "../../quantum/compiler/target";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import type { CompileSettings } from "./settings";

const DEVICES: Record<NonNullable<CompileSettings["device"]>, () => Target> = {
  ibm_eagle: () => ({ gates: ["ecr", "rz", "sx", "x"], coupling: heavyHexMap(6, 3) }),
  ibm_heron: () => ({ gates: ["cz", "rz", "sx", "x"], coupling: heronMap() }),
  quantinuum: () => ({ gates: ["rzz", "rz", "rx", "ry"] }),
};

function checkGates(gates: readonly GateName[]): void {
  const entangles = gates.some((name) => ENTANGLING_GATES.includes(name));
  if (entangles && isUniversal(gates)) return;
  const missing = [...(entangles ? [] : ["cx"]), ...(isUniversal(gates) ? [] : ["rz", "sx"])];
  const added = missing.filter((name) => !gates.includes(name as GateName));
  throw new InputError({
    code: "gate-set-incomplete",
    message: entangles
      ? "These gates cannot make every one-qubit gate. Give u, or two of rx, ry and rz, or rz with sx or h."
      : `These gates cannot entangle qubits. Add one of ${ENTANGLING_GATES.join(", ")}.`,
    at: { setting: "gates" },
    fixes: [{ title: `Add ${added.join(" and ")}`, settings: { gates: `[${[...gates, ...added].join(", ")}]` } }],
  });
}

function couplingOf(coupling: NonNullable<CompileSettings["coupling"]>, qubits: number): CouplingMap | undefined {
  if (coupling === "all") return undefined;
  if (coupling === "line") return gridMap(1, qubits);
  if (coupling === "ring") return ringMap(qubits);
  if ("name" in coupling) {
    const [rows, columns = rows] = coupling.args;
    return coupling.name === "grid" ? gridMap(rows, columns) : heavyHexMap(rows, columns);
  }
  const index = coupling.findIndex(([a, b]) => a === b);
  if (index < 0) return mapOfEdges(coupling.map(([a, b]) => [a, b]));
  throw new InputError({
    code: "coupling-invalid",
    message: `Qubit ${coupling[index][0]} is coupled to itself. Each pair names two different qubits.`,
    at: { setting: "coupling", index },
  });
}

export function targetOf(settings: CompileSettings, qubits: number): Target {
  const preset = settings.device ? DEVICES[settings.device]() : DEFAULT_TARGET;
  const gates = settings.gates ?? preset.gates;
  checkGates(gates);
  const coupling = settings.coupling ? couplingOf(settings.coupling, qubits) : preset.coupling;
  if (!coupling) return { gates };
  const available = connectedQubits(coupling);
  if (available >= qubits) return { gates, coupling };
  throw new InputError({
    code: "coupling-too-small",
    message:
      `The circuit needs ${qubits} connected qubits, and this coupling map has ${counted(available, "connected qubit")}. ` +
      "Choose a larger map or a smaller active space.",
    at: { setting: settings.coupling ? "coupling" : "device" },
    fixes: [{ title: `Use a line of ${qubits} qubits`, settings: { coupling: "line" } }],
  });
}
