// Settings and checks that several ansatzes share.
import { InputError } from "../../support/errors";
import { counted, formatCount } from "../../support/quantities";
import { SEED_TYPE } from "../algorithm/settings";
import { isPastSimulation } from "../algorithm/size";
import type { CheckContext, Forecast, OrbitalCounts } from "../framework/contexts";
import { smallerSpace } from "../mapping/size";

export const SYMMETRY = {
  type: { kind: "boolean" },
  help: "Leaves out the excitations that the molecule's symmetry forbids. Their angles would stay at 0.",
  default: true,
} as const;

export const START = {
  type: {
    kind: "word",
    words: {
      mp2: "The MP2 amplitudes of the active space.",
      ccsd: "The CCSD amplitudes of the active space: closer, and slower to get.",
      zero: "The reference determinant.",
    },
  },
  help: "Where the optimiser starts.",
  default: "mp2",
} as const;

export const SEED = {
  type: SEED_TYPE,
  help: "Seeds the small random part of the starting angles.",
  default: 0,
} as const;

export const LAYERS = {
  type: { kind: "number", integer: true, min: 1, max: 100 },
  help: "How often the layer is repeated, each time with angles of its own.",
  default: 2,
} as const;

/** About 500 MB of steps. */
const MAX_PARAMETERS = 1_000_000;

export type ParameterCount = (shape: OrbitalCounts) => number;

export function requireFewParameters(shape: OrbitalCounts, count: ParameterCount): void {
  if (count(shape) <= MAX_PARAMETERS) return;
  const { advice, fixes } = smallerSpace(shape, (smaller) => count(smaller) <= MAX_PARAMETERS);
  const message = `This ansatz has up to ${counted(count(shape), "parameter")}, and the limit is ${formatCount(MAX_PARAMETERS)}. ${advice}`;
  throw new InputError({ code: "ansatz-too-large", message, fixes });
}

/** Gives the hint. The count is exact unless symmetry will remove some. */
export function forecastParameters(context: CheckContext, count: ParameterCount, exact: boolean): Forecast | undefined {
  const { forecast, hint } = context;
  if (!forecast.active) return undefined;
  if (!isPastSimulation(context)) requireFewParameters(forecast.active, count);
  const parameters = count(forecast.active);
  hint(`${exact ? "" : "at most "}${counted(parameters, "parameter")}`);
  return exact ? { parameters } : undefined;
}

export function tapersEverySymmetry(context: CheckContext): boolean {
  return context.configuration("mapping")?.settings.taper === "all";
}

export const TAPER_SPIN_ONLY = { title: "Taper by spin only", stage: "mapping", settings: { taper: "spin" } } as const;
