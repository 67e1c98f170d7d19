import { defineChoice } from "../framework/stage";
import { announce, type Surrounding } from "./product";

/** Static dielectric constants at 25 °C. */
const DIELECTRIC = {
  water: 78.3553,
  dmso: 46.826,
  acetonitrile: 35.688,
  methanol: 32.613,
  ethanol: 24.852,
  acetone: 20.493,
  dichloromethane: 8.93,
  thf: 7.4257,
  chloroform: 4.7113,
  toluene: 2.3741,
  benzene: 2.2706,
  hexane: 1.8819,
};

type Solvent = keyof typeof DIELECTRIC;

const words = Object.fromEntries(Object.entries(DIELECTRIC).map(([name, value]) => [name, `ε = ${value}`])) as Record<
  Solvent,
  string
>;

const dielectricOf = (solvent: Solvent | number): number =>
  typeof solvent === "number" ? solvent : DIELECTRIC[solvent];

export const cosmo = defineChoice({
  name: "cosmo",
  summary: "A solvent as a dielectric continuum (needs PySCF)",
  help:
    "PySCF's ddCOSMO. The solvent responds to the mean field's density, and later stages see that response frozen. " +
    "It does not respond to point charges.",
  settings: {
    solvent: {
      type: {
        kind: "either",
        options: [
          { kind: "word", words },
          { kind: "number", min: 1, max: 1e6 },
        ],
      },
      default: "water",
      help: "A solvent's name, or its dielectric constant.",
      example: "water",
    },
  },
  check({ solvent }, context) {
    context.hint(`ε = ${dielectricOf(solvent)}`);
    return announce("cosmo", context);
  },
  run: ({ solvent }): Surrounding[] => [{ kind: "cosmo", dielectric: dielectricOf(solvent) }],
});
