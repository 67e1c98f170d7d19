import type { PointCharge } from "../../chemistry/geometry/molecule";
import type { CheckContext, Forecast } from "../framework/contexts";

export type Surrounding =
  | { readonly kind: "point_charges"; readonly charges: readonly PointCharge[] }
  | { readonly kind: "cosmo"; readonly dielectric: number }
  | {
      readonly kind: "embedding";
      /** From 0. */
      readonly atoms: readonly number[];
      readonly functional: string;
      readonly electrons?: number;
    };

/** Tells later checks of this surrounding, and reports one that cannot stand here. */
export function announce(kind: Surrounding["kind"], { forecast, error }: CheckContext): Forecast {
  const earlier = forecast.surroundings ?? [];
  const fixes = [{ title: "Remove this environment", removeStage: true } as const];
  if (forecast.molecule?.cell) {
    error({
      code: "environment-conflict",
      message: "A crystal fills all space, so it can have no environment. Remove this stage.",
      fixes,
    });
  } else if (kind !== "point_charges" && earlier.includes(kind)) {
    error({ code: "environment-conflict", message: `There can be only one ${kind} environment. Remove one.`, fixes });
  }
  return { surroundings: [...earlier, kind] };
}
