import { WATER } from "../chemistry/scf/systems";
import { againstPyscf, BENZENE, memoryRow, runOurs } from "./pyscf-rows";

export default function* (options) {
  const benzene = { atoms: BENZENE, basis: "cc-pvdz", repeats: 3 };
  const row = againstPyscf("scf", "RHF, benzene cc-pVDZ", benzene, 0.8, options);
  yield row;

  const first = runOurs("scf", { ...benzene, repeats: 1, stability: "warn" }, options);
  const asRun = "RHF, benzene cc-pVDZ: first run in a process, with the stability analysis";
  yield { ...row, work: asRun, ours: first.seconds, target: 2, note: "PySCF warm and without one" };
  yield memoryRow("RHF, benzene cc-pVDZ", first, 1000);

  const water = { atoms: WATER, basis: "cc-pvtz", ccsd: true, repeats: 3 };
  yield againstPyscf("scf", "CCSD, water cc-pVTZ", water, 1.5, options);
}
