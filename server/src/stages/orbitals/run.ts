import type { OrbitalSet } from "../../chemistry/orbital-set";
import { type Localization, localized } from "../../chemistry/orbitals/localize";
import { lowdinOrbitals } from "../../chemistry/orbitals/lowdin";
import { mp2NaturalOrbitals } from "../../chemistry/orbitals/mp2-natural";
import { withValenceVirtuals } from "../../chemistry/orbitals/projectors";
import { fromMeanField, shellsOf, totalDensity } from "../../chemistry/orbitals/starting-point";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import type { RunContext } from "../framework/contexts";

export function runMp2Natural({ product, memoryBytes, progress }: RunContext): OrbitalSet {
  progress({ message: "MP2 density" });
  return mp2NaturalOrbitals(fromMeanField(product("scf"), memoryBytes)).orbitals;
}

export function runLocalization(method: Localization, virtuals: boolean, context: RunContext): OrbitalSet {
  const scf = context.product("scf");
  const canonical = fromMeanField(scf, context.memoryBytes);
  const { closed, open, empty } = shellsOf(canonical);
  const { start, end } = virtuals ? withValenceVirtuals(canonical, scf.system) : { start: canonical, end: 0 };
  const blocks = [closed, open, ...(virtuals ? [empty.filter((p) => p < end), empty.filter((p) => p >= end)] : [])];
  const { orbitals } = blocks.reduce((current, block) => {
    context.progress({ message: `Localising ${counted(block.length, "orbital")}` });
    return localized(current, scf.system, block, method);
  }, start);
  // The fractional occupations of UHF's natural orbitals do not belong to their mixtures.
  return {
    ...orbitals,
    occupations: orbitals.energies.map((_, p) => Number(p < start.alpha) + Number(p < start.beta)),
  };
}

export function runLowdin({ product, memoryBytes }: RunContext): OrbitalSet {
  const scf = product("scf");
  const { rows, columns } = scf.orbitals.coefficients;
  if (columns < rows) {
    throw new InputError({
      code: "orbitals-unavailable",
      message:
        `There is one Löwdin orbital for each of the ${rows} basis functions, but ${scf.system.embedding ? "embedding" : "near-dependence"} ` +
        `leaves only ${columns} orbitals. Choose other orbitals.`,
      fixes: [{ title: "Use Pipek-Mezey orbitals", choice: "pipek_mezey" }],
    });
  }
  return lowdinOrbitals(fromMeanField(scf, memoryBytes), totalDensity(scf));
}
