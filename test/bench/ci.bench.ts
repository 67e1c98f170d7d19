import { againstPyscf, NITROGEN, runOurs, twoThreadsRow } from "./pyscf-rows";

export default async function* (options) {
  const twelve = { ...NITROGEN, electrons: 12, orbitals: 12 };
  yield againstPyscf("ci", "CASCI(12,12), N2 without symmetry", twelve, 1, options);
  const inD2h = "CASCI(12,12), N2 in D2h: we search eight irreps, PySCF one";
  yield againstPyscf("ci", inD2h, { ...twelve, symmetry: true }, 1, options);
  yield twoThreadsRow("ci", "CASCI(12,12)", twelve);

  const optimized = { ...NITROGEN, basis: "cc-pvtz", symmetry: true, electrons: 10, orbitals: 8, optimize: true };
  const row = againstPyscf("ci", "CASSCF(10,8), N2/cc-pVTZ", { ...optimized, stability: "off" }, 1, options);
  yield row;
  const { seconds } = runOurs("ci", { ...optimized, stability: "follow" }, options);
  const work = `${row.work}, with the stability analysis`;
  yield { ...row, work, ours: seconds, target: undefined, note: "PySCF has none" };
}
