import { counted } from "../../support/quantities";
import type { Stage } from "../framework/stage";
import { pointCharges } from "./point-charges";

export const environmentStage: Stage<"environment"> = {
  name: "environment",
  summary: "What surrounds the molecule",
  help: "It may stand several times, and the surroundings add up.",
  head: "choice",
  choices: [pointCharges],
  whenOmitted: "skip",
  repeatable: true,
  reach: () => "scf",
  needs: [],
  consults: () => ["molecule"],
  codes: { "charge-too-close": "A point charge lies on or inside an atom." },
  present: (charges) => ({ headline: counted(charges.length, "point charge"), sections: {} }),
};
