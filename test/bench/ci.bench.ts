import { ciAgainstPyscf, NITROGEN, runCi } from "./ci-rows";

export default function* (options) {
  const twelve = { ...NITROGEN, electrons: 12, orbitals: 12 };
  yield ciAgainstPyscf("CASCI(12,12), N2 without symmetry", twelve, options);
  const symmetric = ciAgainstPyscf("CASCI(12,12), N2 in D2h", { ...twelve, symmetry: true, repeats: 3 }, options);
  yield { ...symmetric, note: "we search all eight irreps, PySCF one" };

  const [one, two] = [1, 2].map((threads) => runCi(twelve, threads).seconds);
  yield { work: "CASCI(12,12) on two threads", peer: "one thread", ours: two, theirs: one, unit: "s", target: 1 / 1.7 };

  const optimized = {
    ...NITROGEN,
    basis: "cc-pvtz",
    symmetry: true,
    electrons: 10,
    orbitals: 8,
    optimize: true,
    repeats: 3,
  };
  const row = ciAgainstPyscf("CASSCF(10,8), N2/cc-pVTZ", { ...optimized, stability: "off" }, options);
  yield row;
  const checked = runCi({ ...optimized, stability: "follow" }, options.threads).seconds;
  yield { ...row, work: `${row.work}, with the stability analysis`, ours: checked, note: "PySCF has none" };
}
