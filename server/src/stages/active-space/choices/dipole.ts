import { activeShape, nearestWindow, windowFault, windowOf } from "../../../chemistry/active-space/partition";
import type { CiShape } from "../../../chemistry/ci/size";
import { readDipoles, referenceDipoles, type DipoleFile } from "../../../formats/dipoles/read";
import { rememberingFiles } from "../../../formats/text-file";
import { InputError } from "../../../support/errors";
import type { SpinCounts } from "../../../chemistry/geometry/molecule";
import type { Fix, Problem } from "../../../support/problem";
import { counted } from "../../../support/quantities";
import { casciObstacle, MOST_STATES, statesObstacle } from "../../classical/casci-size";
import type { CheckContext } from "../../framework/contexts";
import { FUNCTIONAL } from "../../framework/functional";
import { requirePython } from "../../framework/python";
import { placed } from "../../framework/placed";
import type { Settings, ValuesOf } from "../../framework/settings";
import { type CasscfValues, defineSelector } from "../selector";
import { checkBudget, mostOrbitals, QUBITS } from "./budget";

const COUNT = { kind: "number", integer: true, min: 1 } as const;
const DEBYE = { kind: "number", min: 0, unit: "debye" } as const;
const FILE = { kind: "path", access: "read", extensions: ["csv", "log", "out"] } as const;

const DFT = {
  kind: "call",
  functions: {
    dft: {
      help: "The dipoles of DFT, and of TD-DFT for excited states, in the workflow's basis. It needs the PySCF worker.",
      parameters: [{ name: "functional", type: FUNCTIONAL.type, help: FUNCTIONAL.help }],
    },
  },
} as const;

const SETTINGS = {
  reference: {
    type: {
      kind: "either",
      options: [DEBYE, FILE, DFT, { kind: "list", minLength: 1, item: { kind: "either", options: [DEBYE, FILE] } }],
    },
    help: "The dipole magnitude to match: a number, a CSV file, a Gaussian or OpenMolcas log, or `dft(b3lyp)`. For excited states, a list with one for each, or one file.",
    required: true,
    example: "1.85",
  },
  excited_states: {
    type: { kind: "list", minLength: 1, item: { kind: "number", integer: true, min: 0, max: MOST_STATES - 1 } },
    help: "The states that EDM-AS compares, where 0 is the ground state. CASSCF averages all states up to the highest.",
    otherwise: "the ground state for one reference; 1, 2, … for a list",
    example: "[1, 2, 3]",
  },
  candidates: {
    type: {
      kind: "list",
      minLength: 1,
      maxLength: 100,
      item: {
        kind: "tuple",
        items: [
          { name: "electrons", type: COUNT, help: "The active electrons." },
          { name: "orbitals", type: COUNT, help: "The active orbitals." },
        ],
      },
    },
    help: "The spaces to try, each as `cas` would choose it. The first wins a tie.",
    otherwise:
      "from 4 to 8 orbitals, or to the budget, with about as many valence electrons, splitting no degenerate set",
    example: "[[4, 4], [6, 6]]",
  },
  solver: {
    type: {
      kind: "word",
      words: {
        casscf: "Optimises each candidate's orbitals, and hands on those of the winner.",
        casci: "Keeps the orbitals as they are, which is quicker.",
      },
    },
    help: "How each candidate is solved.",
    default: "casscf",
  },
  qubits: { ...QUBITS, help: "Leaves out candidates that need more qubits, at two for each orbital." },
} as const satisfies Settings;

export type DipoleValues = ValuesOf<typeof SETTINGS> & CasscfValues;
export type Window = readonly [electrons: number, orbitals: number];

const remembered = rememberingFiles<DipoleFile>(8);

export function comparedStates({ reference, excited_states }: DipoleValues): readonly number[] {
  return excited_states ?? (Array.isArray(reference) ? reference.map((_, k) => k + 1) : [0]);
}

/** How many states each candidate is solved for. */
export function rootCount(settings: DipoleValues): number {
  return Math.max(settings.states, ...comparedStates(settings).map((state) => state + 1));
}

export function referenceFunctional({ reference }: DipoleValues): string | undefined {
  return typeof reference === "object" && "args" in reference ? reference.args[0] : undefined;
}

/** Why DFT cannot give the reference. */
export function dftObstacle(
  settings: DipoleValues,
  { alpha, beta }: SpinCounts,
  embedded: boolean,
): Problem | undefined {
  const excitedOpenShell = alpha > beta && comparedStates(settings).some((state) => state > 0);
  if (!embedded && !excitedOpenShell) return undefined;
  const cause = embedded
    ? "DFT gives no reference for an embedded part"
    : "The TD-DFT states of an open shell mix multiplicities";
  return {
    code: "dipole-states",
    message: `${cause}. Give the reference dipoles as numbers or files.`,
    at: { setting: "reference" },
  };
}

/** The dipoles to match, and what the user should know about their files. */
export function givenReference(
  settings: DipoleValues,
  { readFile }: Pick<CheckContext, "readFile">,
): { dipoles: number[]; remarks: string[] } {
  return placed({ setting: "reference" }, () => {
    const sources = [settings.reference]
      .flat()
      .filter((source) => typeof source !== "object")
      .map((source) => {
        if (typeof source === "number") return source;
        const bytes = readFile(source);
        return remembered(source, bytes, () => readDipoles(source, bytes));
      });
    const remarks = sources.flatMap((source) =>
      typeof source !== "number" && source.remark ? [`${source.name}: ${source.remark}.`] : [],
    );
    return { dipoles: referenceDipoles(sources, comparedStates(settings)), remarks };
  });
}

export function candidatesFix(title: string, windows: readonly Window[]): Fix {
  return { title, settings: { candidates: `[${windows.map((window) => `[${window.join(", ")}]`).join(", ")}]` } };
}

function checkCandidates(
  candidates: readonly Window[],
  settings: DipoleValues,
  whole: CiShape,
  context: CheckContext,
): void {
  const most = mostOrbitals(settings.qubits);
  if (candidates.every(([, orbitals]) => orbitals > most)) {
    const fixes = [{ title: "Remove qubits", settings: { qubits: null } }];
    const message = `Every candidate needs more than ${settings.qubits} qubits. Raise the budget, or add a smaller candidate.`;
    throw new InputError({ code: "active-space-does-not-fit", message, at: { setting: "qubits" }, fixes });
  }
  for (const [index, window] of candidates.entries()) {
    const at = { setting: "candidates", index };
    const fault = windowFault(whole, ...window);
    if (fault) {
      const nearest = nearestWindow(whole, ...window);
      const fixes = [candidatesFix(`Use [${nearest.join(", ")}]`, candidates.with(index, nearest))];
      context.error({ code: fault.code, message: `${fault.message} Use [${nearest.join(", ")}].`, at, fixes });
    } else if (window[1] <= most) {
      const shape = activeShape(whole, windowOf(whole, ...window));
      const obstacle = statesObstacle(shape, rootCount(settings)) ?? casciObstacle(shape, rootCount(settings), context);
      const fixes =
        candidates.length > 1 ? [candidatesFix("Remove this candidate", candidates.toSpliced(index, 1))] : [];
      if (obstacle) context.error({ ...obstacle, at, fixes });
    }
  }
  context.hint(counted(candidates.filter(([, orbitals]) => orbitals <= most).length, "candidate"));
}

export const dipole = defineSelector({
  name: "dipole",
  summary: "The candidate space whose dipole moments best match a reference",
  help:
    "Solves each candidate. GDM-AS takes the one whose ground-state dipole is nearest the reference; EDM-AS the one with " +
    "the smallest worst error over excited states (Kaufold et al., J. Chem. Theory Comput. 2023). It needs a polar molecule.",
  settings: SETTINGS,
  needsAtomsFor: "the dipole moment",
  optimizes: ({ solver }) => solver === "casscf",
  check(settings, whole, context) {
    checkBudget(whole, settings.qubits);
    const states = comparedStates(settings);
    const index = states.findIndex((state, k) => states.indexOf(state) < k);
    if (index >= 0 || states.length > MOST_STATES - 1) {
      const message =
        index >= 0
          ? `State ${states[index]} is named twice. Remove one.`
          : `At most ${MOST_STATES - 1} states can be compared.`;
      throw new InputError({
        code: "dipole-states",
        message,
        at: index >= 0 ? { setting: "excited_states", index } : { setting: "reference" },
      });
    }
    const at = { setting: "reference" };
    if (referenceFunctional(settings) === undefined) {
      for (const message of givenReference(settings, context).remarks)
        context.warn({ code: "dipole-reference", message, at });
    } else {
      const obstacle = dftObstacle(settings, whole, false);
      if (obstacle) context.error(obstacle);
      else requirePython(context, "pyscf", at);
    }
    if (settings.candidates) checkCandidates(settings.candidates, settings, whole, context);
    return undefined;
  },
  select: async (settings, start, context) => (await import("./dipole-run")).selectByDipole(settings, start, context),
});
