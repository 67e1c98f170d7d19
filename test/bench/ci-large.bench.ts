import { assertClose } from "../support/assertions";
import { memoryRow, NITROGEN, runOurs } from "./pyscf-rows";

export default function* (options) {
  const job = { ...NITROGEN, electrons: 14, orbitals: 14, repeats: 1 };
  const [plain, symmetric] = [false, true].map((symmetry) => runOurs("ci", { ...job, symmetry }, options));
  assertClose(plain.energy, symmetric.energy, 1e-7, "CASCI(14,14) with and without symmetry");
  yield memoryRow("CASCI(14,14) without symmetry, 11,778,624 determinants", plain, 3000);
}
