// Runs the passes of a level. Each level also tries those below it and keeps the best, so a higher one is never worse.
import { type Circuit, depthOf, type Gate, moveGates, twoQubitCount } from "../circuit/circuit";
import type { LogicalCircuit } from "../circuit/logical-circuit";
import { ladderCnotsOf } from "./decompose";
import { whyNoNetwork } from "./network/network";
import { completePasses, PASSES, type PassName } from "./pass-catalog";
import { type Draft, firstDraft, type PassContext, runPass } from "./passes";
import { candidateRegions, type Region } from "./routing/region";
import { DEFAULT_TARGET, type Target } from "./target";

export interface CompileOptions {
  /** 0 to 3. Default: 2. */
  readonly level?: number;
  readonly target?: Target;
  /** False keeps the whole unitary at level 3. Default: true. */
  readonly useInputState?: boolean;
  /** Replaces the level's passes. */
  readonly passes?: readonly PassName[];
  /** Needed if they name one of TKET's. */
  readonly tketPass?: PassContext["tketPass"];
}

export interface PassReport {
  readonly name: PassName;
  readonly gates: number;
  readonly twoQubitGates: number;
  readonly depth: number;
}

export interface Placed {
  /** It has one wire for each logical qubit, and its angles are still symbolic. */
  readonly circuit: Circuit;
  /** For each logical qubit, the wire that holds it at the end. */
  readonly layout: readonly number[];
}

/** A circuit without its closing Clifford gates, which measurements can take in instead. */
export interface Folded extends Placed {
  /** On the qubits that `layout` places. */
  readonly closing: readonly Gate[];
  /** For each logical qubit, which of those it would end on. */
  readonly outputs: readonly number[];
}

export interface Compiled extends Placed {
  /** For each logical qubit, the wire that holds it at the start. */
  readonly start: readonly number[];
  readonly target: Target;
  /** The part of the coupling map that the wires stand for. */
  readonly region?: Region;
  readonly passes: readonly PassReport[];
  readonly folded?: Folded;
}

/** Above so many CNOTs in ladders, levels 0 and 1 are skipped once a result has less than a third as many. */
const SMALL_CIRCUIT = 1500;

function passesOf(level: number, coupled: boolean, useInputState: boolean): PassName[] {
  if (level === 0) return ["ladders"];
  const tidying: PassName[] = level === 1 ? ["cancel"] : ["commute", "resynthesize"];
  const routing: PassName[] = coupled ? ["route", ...tidying] : [];
  const synthesis: PassName[][] = [
    ["ladders"],
    ["excitations"],
    useInputState ? ["prune", "state_network"] : ["pauli_network"],
  ];
  return [...synthesis[level - 1], ...tidying, ...routing, "squash"];
}

/** A swap counts as the three gates that it will be. */
function reportOf(name: PassName, circuit: Circuit): PassReport {
  const extra = 2 * circuit.gates.filter((step) => step.name === "swap").length;
  return {
    name,
    gates: circuit.gates.length + extra,
    twoQubitGates: twoQubitCount(circuit) + extra,
    depth: depthOf(circuit),
  };
}

/** Takes a network's body through the passes that follow it. */
function foldedOf({ logical, parts }: Draft, passes: readonly PassName[], context: PassContext): Folded | undefined {
  if (!parts) return undefined;
  const { circuit, layout } = passes
    .filter((name) => PASSES[name].needs === "gates")
    .reduce((draft, name) => runPass(name, draft, context), { ...firstDraft(logical), circuit: parts.body });
  return { circuit, layout, closing: parts.closing, outputs: parts.outputs };
}

function runPasses(logical: LogicalCircuit, given: readonly PassName[], context: PassContext): Compiled {
  const passes = completePasses(given, context.region !== undefined);
  let draft = firstDraft(logical);
  const reports: PassReport[] = [];
  for (const name of passes) {
    const before = draft.circuit;
    draft = runPass(name, draft, context);
    if (name === "prune") reports.push(reportOf(name, runPass("excitations", draft, context).circuit));
    else reports.push(draft.circuit === before ? { ...reports.at(-1), name } : reportOf(name, draft.circuit));
  }
  const { circuit, start, layout } = draft;
  const { target, region } = context;
  return { target, region, circuit, start, layout, passes: reports, folded: foldedOf(draft, passes, context) };
}

function isBetter(a: Compiled, b: Compiled): boolean {
  const [first, second] = [a.passes.at(-1)!, b.passes.at(-1)!];
  return (first.twoQubitGates - second.twoQubitGates || first.gates - second.gates) < 0;
}

/** The target's coupling map must have a connected part that is large enough. */
export function compile(logical: LogicalCircuit, options: CompileOptions = {}): Compiled {
  const { level = 2, target = DEFAULT_TARGET, useInputState = true, passes, tketPass } = options;
  const regions = target.coupling ? candidateRegions(target.coupling, logical.qubits) : [undefined];
  const ladders = ladderCnotsOf(logical);
  let best: Compiled | undefined;
  for (let tried = passes ? 0 : level; tried >= 0; tried--) {
    if (tried === 3 && whyNoNetwork(logical)) continue;
    const farAhead =
      best && ladders > SMALL_CIRCUIT && 3 * Math.min(...best.passes.map((pass) => pass.twoQubitGates)) < ladders;
    if (tried < 2 && farAhead) break;
    for (const region of regions) {
      const compiled = runPasses(logical, passes ?? passesOf(tried, region !== undefined, useInputState), {
        target,
        region,
        tketPass,
      });
      if (!best || isBetter(compiled, best)) best = compiled;
    }
  }
  return best!;
}

/** The circuit with the device's own qubit numbers, as it is exported. */
export function onDevice({ circuit, layout, region }: Placed & Pick<Compiled, "region">): Placed {
  if (!region) return { circuit, layout };
  return {
    circuit: { ...circuit, qubits: Math.max(...region.qubits) + 1, gates: moveGates(circuit.gates, region.qubits) },
    layout: layout.map((wire) => region.qubits[wire]),
  };
}
