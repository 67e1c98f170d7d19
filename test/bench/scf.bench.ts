import { WATER } from "../chemistry/scf/systems";
import { againstPyscf, BENZENE, runOurs } from "./scf-rows";

export default function* (options) {
  const benzene = { atoms: BENZENE, basis: "cc-pvdz", repeats: 3 };
  const row = againstPyscf("RHF, benzene cc-pVDZ", benzene, 0.8, options);
  yield row;

  const first = runOurs({ ...benzene, repeats: 1, stability: "warn" }, options);
  const asRun = "RHF, benzene cc-pVDZ: first run in a process, with the stability analysis";
  yield { ...row, work: asRun, ours: first.seconds, target: 2, note: "PySCF warm and without one" };
  yield {
    work: "RHF, benzene cc-pVDZ: peak memory",
    peer: "limit",
    ours: first.megabytes,
    theirs: 1000,
    unit: "MB",
    target: 1,
  };

  yield againstPyscf("CCSD, water cc-pVTZ", { atoms: WATER, basis: "cc-pvtz", ccsd: true, repeats: 3 }, 1.5, options);
}
