// What every choice of `active_space` shares: the CASSCF settings, the hint, and the way from a selection to the product.
import { activeShape } from "../../chemistry/active-space/partition";
import type { CasscfSummary } from "../../chemistry/casscf/casscf";
import { type CiShape, totalDeterminants } from "../../chemistry/ci/size";
import type { StartingPoint } from "../../chemistry/orbitals/starting-point";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import { casciCost, casciObstacle, MOST_STATES, statesObstacle } from "../classical/casci-size";
import type { CheckContext, RunContext } from "../framework/contexts";
import type { Settings, ValuesOf } from "../framework/settings";
import { type Choice, defineChoice } from "../framework/stage";
import { lacksAtoms, needsAtoms } from "./atoms";
import type { ActiveSpaceProduct, Evidence } from "./product";

export interface Selection {
  /** With the orbitals as the selector left them. */
  readonly start: StartingPoint;
  readonly active: readonly number[];
  readonly reason: (orbital: number) => string;
  readonly evidence?: Evidence;
  /** If the selector has optimised the orbitals already: how that went, and what they were before. */
  readonly casscf?: CasscfSummary;
  readonly before?: StartingPoint;
}

const CASSCF_SETTINGS = {
  optimize: {
    type: { kind: "boolean" },
    help: "Optimises the orbitals by CASSCF. Later stages then work in its natural orbitals.",
    default: false,
  },
  states: {
    type: { kind: "number", integer: true, min: 1, max: MOST_STATES },
    help: "CASSCF minimises the average energy of so many of the lowest states of the multiplicity.",
    default: 1,
    example: "3",
  },
  stability: {
    type: {
      kind: "word",
      words: {
        follow:
          "Goes down from a saddle point until it reaches a minimum. Orbitals may change irrep, or lose symmetry.",
        warn: "Keeps the irreps of the chosen orbitals, and warns if that is a saddle point.",
        off: "Keeps the irreps of the chosen orbitals, and does not look.",
      },
    },
    help: "What CASSCF does when turning orbitals out of their irreps would lower its energy.",
    default: "follow",
  },
  max_iterations: {
    type: { kind: "number", integer: true, min: 1, max: 10_000 },
    help: "The most steps that CASSCF may take.",
    default: 100,
  },
} as const satisfies Settings;

export type CasscfValues = ValuesOf<typeof CASSCF_SETTINGS>;

interface Selector<S extends Settings> extends Pick<Choice<never, S>, "name" | "summary" | "help" | "settings"> {
  /** What of a molecule it needs, if integrals from a file will not do. */
  readonly needsAtomsFor?: string;
  /** It runs CASSCF whatever `optimize` says. */
  readonly optimizes?: (settings: ValuesOf<S>) => boolean;
  /** Returns the active orbitals, or any with the same counts, where they are known before the run. */
  check(settings: ValuesOf<S> & CasscfValues, whole: CiShape, context: CheckContext): readonly number[] | undefined;
  select(
    settings: ValuesOf<S> & CasscfValues,
    start: StartingPoint,
    context: RunContext,
  ): Selection | Promise<Selection>;
}

export function shapeOf({ orbitals, alpha, beta }: StartingPoint): CiShape {
  return { orbitals: orbitals.energies.length, alpha, beta };
}

export function spaceName({ orbitals, alpha, beta }: CiShape): string {
  return `${counted(alpha + beta, "electron")} in ${counted(orbitals, "orbital")}`;
}

function warnOfUnusedSettings({ self, warn }: CheckContext): void {
  for (const setting of Object.keys(CASSCF_SETTINGS).filter(
    (name) => name !== "optimize" && self.writtenSettings.includes(name),
  )) {
    const elsewhere =
      setting === "states" ? " For excited states without CASSCF, write `classical { states = … }`." : "";
    warn({
      code: "casscf-setting-unused",
      message: `\`${setting}\` is a setting of CASSCF, and does nothing without optimize = true.${elsewhere}`,
      at: { setting },
      fixes: [
        { title: "Set optimize = true", settings: { optimize: "true" } },
        { title: `Remove ${setting}`, settings: { [setting]: null } },
      ],
    });
  }
}

export function defineSelector<const S extends Settings>(selector: Selector<S>): Choice<ActiveSpaceProduct> {
  const { name, summary, help, needsAtomsFor } = selector;
  type Values = ValuesOf<S> & CasscfValues;
  return defineChoice<ActiveSpaceProduct, Settings>({
    ...{ name, summary, help },
    settings: { ...selector.settings, ...CASSCF_SETTINGS },
    check(values, context) {
      const settings = values as Values;
      const { whole } = context.forecast;
      if (!settings.optimize && !selector.optimizes?.(settings)) warnOfUnusedSettings(context);
      if (needsAtomsFor && lacksAtoms(context)) return void context.error(needsAtoms(name, needsAtomsFor));
      const chosen = whole && selector.check(settings, whole, context);
      if (!whole || !chosen) return undefined;
      const active = activeShape(whole, chosen);
      context.hint(
        `(${active.alpha + active.beta},${active.orbitals}), ${counted(totalDeterminants(active), "determinant")}`,
      );
      if (!context.configuration("classical")?.written) context.hint(casciCost(active, 1, context));
      const obstacle =
        settings.optimize &&
        (statesObstacle(active, settings.states) ?? casciObstacle(active, settings.states, context, "CASSCF"));
      if (obstacle) return void context.error({ at: { setting: "optimize" }, ...obstacle });
      return { active };
    },
    async run(values, context) {
      const { finish, startingPoint } = await import("./finish");
      const settings = values as Values;
      const start = startingPoint(context);
      if (needsAtomsFor && !start.meanField) throw new InputError(needsAtoms(name, needsAtomsFor));
      return finish(await selector.select(settings, start, context), settings, context);
    },
  });
}
