import { mp2AmplitudeBytes } from "../../chemistry/correlation/size";
import type { OrbitalSet } from "../../chemistry/orbital-set";
import type { Localization } from "../../chemistry/orbitals/localize";
import { counted, formatBytes } from "../../support/quantities";
import type { CheckContext } from "../framework/contexts";
import { type Choice, defineChoice, type Stage } from "../framework/stage";
import { levelDiagram, orbitalTable } from "./exhibits";

const engine = (): Promise<typeof import("./run")> => import("./run");

/** For every choice that needs all MP2 amplitudes at once. */
export function checkMp2Density({ forecast: { whole }, memoryBytes, error }: CheckContext): void {
  if (!whole || mp2AmplitudeBytes(whole) <= memoryBytes) return;
  const sizes = `${formatBytes(mp2AmplitudeBytes(whole))}, and the memory limit is ${formatBytes(memoryBytes)}`;
  error({
    code: "mp2-too-large",
    message: `MP2 natural orbitals need about ${sizes}. Raise it, or choose a smaller basis.`,
  });
}

function refuseCrystal({ forecast, error }: CheckContext): undefined {
  if (!forecast.molecule?.cell) return;
  const message =
    "A crystal's orbitals are known only through its Hamiltonian, so they cannot be rotated here. Remove this stage.";
  error({ code: "orbitals-unavailable", message, fixes: [{ title: "Remove the orbitals stage", removeStage: true }] });
}

const canonical = defineChoice({
  name: "canonical",
  summary: "The orbitals of the SCF, as they are",
  help: "The eigenvectors of the Fock matrix, or after UHF its natural orbitals.",
  settings: {},
  check: (_, context) => refuseCrystal(context),
  run: (_, context) => context.product("scf").orbitals,
});

const mp2Natural = defineChoice({
  name: "mp2_natural",
  summary: "Natural orbitals of the MP2 density",
  help:
    "Orders occupied and empty orbitals by their MP2 occupation, so that those nearest the frontier are the most " +
    "correlated. In a large basis, a `cas` space of these holds far more correlation than one of canonical orbitals.",
  settings: {},
  check(_, context) {
    checkMp2Density(context);
    return refuseCrystal(context);
  },
  run: async (_, context) => (await engine()).runMp2Natural(context),
});

function localization(name: Localization, summary: string, help: string): Choice<OrbitalSet> {
  return defineChoice({
    name,
    summary,
    help:
      `${help} Doubly occupied, singly occupied, antibonding and other empty orbitals are localised separately, so ` +
      "the determinant is unchanged. The orbitals lose their symmetry labels.",
    settings: {
      virtuals: { type: { kind: "boolean" }, help: "Localises the empty orbitals too.", default: true },
    },
    check: (_, context) => refuseCrystal(context),
    run: async ({ virtuals }, context) => (await engine()).runLocalization(name, virtuals, context),
  });
}

const lowdin = defineChoice({
  name: "lowdin",
  summary: "Symmetrically orthogonalised atomic orbitals",
  help:
    "The orthonormal orbitals nearest to the basis functions, most occupied first: a site basis, as for a Hubbard " +
    "model. The first of them do not make the Hartree-Fock determinant, so use them with `active_space full`.",
  settings: {},
  check: (_, context) => refuseCrystal(context),
  run: async (_, context) => (await engine()).runLowdin(context),
});

export const orbitalsStage: Stage<"orbitals"> = {
  name: "orbitals",
  summary: "Natural or localised orbitals to choose the active space from",
  help: "Rotates the SCF's orbitals. `active_space` then counts and chooses among the new ones.",
  head: "choice",
  choices: [
    canonical,
    mp2Natural,
    localization(
      "pipek_mezey",
      "Localised orbitals that keep σ and π apart",
      "Puts each orbital's Mulliken charge on as few atoms as possible.",
    ),
    localization(
      "boys",
      "The most compact orbitals",
      "Makes the spread of each orbital about its centre as small as possible.",
    ),
    lowdin,
  ],
  whenOmitted: "skip",
  needs: ["scf"],
  codes: {
    "mp2-too-large": "The MP2 amplitudes do not fit in memory.",
    "orbitals-unavailable":
      "The orbitals are a crystal's, or Löwdin orbitals were asked for where some functions were dropped.",
  },
  async present(orbitals, { scf }) {
    const { orbitalCharacters } = await import("../../chemistry/basis/character");
    const { molecule, basis } = scf!.system;
    return {
      headline: `${counted(orbitals.energies.length, "orbital")} in ${orbitals.symmetry.group}`,
      sections: {},
      exhibits: () => [
        levelDiagram("Orbital levels", orbitals, []),
        orbitalTable(orbitals, orbitalCharacters(molecule.atoms, basis, orbitals.coefficients)),
      ],
    };
  },
};
