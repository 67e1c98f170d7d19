// The choices that go by a first, cheap, correlated calculation.
import type { Setting } from "../../framework/settings";
import { checkMp2Density } from "../../orbitals/stage";
import { defineSelector } from "../selector";
import { checkBudget, QUBITS } from "./budget";

const engine = (): Promise<typeof import("./correlated-run")> => import("./correlated-run");

const DETERMINANTS = {
  type: { kind: "number", integer: true, min: 100, max: 1_000_000 },
  help: "The size of the selected CI that stands in for CASCI on a valence space of over a million determinants.",
  default: 5000,
} as const satisfies Setting;

export const occupation = defineSelector({
  name: "occupation",
  summary: "Natural orbitals that are neither full nor empty",
  help: "Finds the natural orbitals of a cheap correlated state, and keeps those whose occupation is far from both 0 and 2.",
  settings: {
    threshold: {
      type: { kind: "number", above: 0, max: 1 },
      help: "The least distance of an occupation from 0 and from 2. Near equilibrium, 0.02 is usual for MP2.",
      default: 0.1,
      example: "0.02",
    },
    solver: {
      type: {
        kind: "word",
        words: {
          mp2: "MP2 on all orbitals.",
          casci: "CASCI, or selected CI, on the valence space: for stretched bonds, where MP2 fails.",
          scf: "The natural orbitals of the SCF itself, for UHF.",
        },
      },
      help: "What gives the occupations.",
      default: "mp2",
    },
    determinants: DETERMINANTS,
    qubits: QUBITS,
  },
  check({ solver, qubits }, whole, context) {
    checkBudget(whole, qubits);
    if (solver === "mp2") checkMp2Density(context);
    if (solver === "scf" && context.configuration("scf")?.choice !== "uhf") {
      context.error({
        code: "needs-uhf",
        message:
          "Only UHF has fractional occupations of its own. Write `scf uhf { stability = follow }`, or choose another solver.",
        at: { setting: "solver" },
        fixes: [{ title: "Use MP2", settings: { solver: "mp2" } }],
      });
    }
    return undefined;
  },
  select: async (settings, start, context) => (await engine()).selectByOccupation(settings, start, context),
});

export const entropy = defineSelector({
  name: "entropy",
  summary: "The most entangled orbitals of the valence space",
  help:
    "Solves the valence space by CASCI or selected CI, and cuts the single-orbital entropies at their first plateau, as " +
    "autoCAS does (Stein and Reiher, J. Chem. Theory Comput. 12, 1760, 2016).",
  settings: {
    threshold: {
      type: { kind: "number", min: 0, max: 1 },
      help: "Keeps the orbitals whose entropy is above this part of the largest.",
      otherwise: "the first plateau",
      example: "0.1",
    },
    determinants: DETERMINANTS,
    qubits: QUBITS,
  },
  check: ({ qubits }, whole) => void checkBudget(whole, qubits),
  select: async (settings, start, context) => (await engine()).selectByEntropy(settings, start, context),
});
