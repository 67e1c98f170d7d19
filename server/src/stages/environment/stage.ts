import { counted } from "../../support/quantities";
import type { Stage } from "../framework/stage";
import { cosmo } from "./cosmo";
import { embedding } from "./embedding";
import { pointCharges } from "./point-charges";
import type { Surrounding } from "./product";

function describe(surrounding: Surrounding): string {
  switch (surrounding.kind) {
    case "point_charges":
      return counted(surrounding.charges.length, "point charge");
    case "cosmo":
      return `COSMO with ε = ${surrounding.dielectric}`;
    case "embedding":
      return `${counted(surrounding.atoms.length, "atom")} embedded in ${surrounding.functional}`;
  }
}

export const environmentStage: Stage<"environment"> = {
  name: "environment",
  summary: "What surrounds the molecule",
  help: "It may stand several times, and the surroundings add up.",
  head: "choice",
  choices: [pointCharges, cosmo, embedding],
  whenOmitted: "skip",
  repeatable: true,
  reach: () => "scf",
  needs: [],
  consults: () => ["molecule"],
  codes: {
    "charge-too-close": "A point charge lies on or inside an atom.",
    "environment-conflict": "The environment stands twice, or around a crystal.",
    "embedding-does-not-fit": "The embedded atoms or electrons are not there, or leave out an unpaired electron.",
    "embedding-unclear": "No clear gap parts the embedded orbitals from the rest.",
  },
  present: (surroundings) => ({ headline: surroundings.map(describe).join(", "), sections: {} }),
};
