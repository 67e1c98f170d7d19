import type { StateSummary } from "../classical/product";
import type { RunContext } from "../framework/contexts";
import { InputError } from "../../support/errors";

/** The CASCI ground state, for an ansatz that cannot do without it. `use` says why, and `otherwise` what else to do. */
export function requireCasci(context: RunContext, use: string, otherwise: string, setting?: string): StateSummary {
  const ground = context.optionalProduct("classical")?.casci?.[0];
  if (ground) return ground;
  throw new InputError({
    code: "casci-needed",
    message: `${use}, but CASCI did not run. Add \`casci\` to the methods of \`classical\`, in an active space that it can hold; or ${otherwise}.`,
    at: { setting },
  });
}
