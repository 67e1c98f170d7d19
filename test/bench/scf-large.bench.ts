import { againstPyscf, BENZENE, memoryRow, runOurs, twoThreadsRow } from "./pyscf-rows";

// Twisted out of every symmetry.
const ALANINE = `N -0.966 1.268 0.212; C -0.661 -0.038 -0.383; C 0.811 -0.132 -0.077; O 1.343 -1.098 0.418; O 1.502 0.973 -0.431;
  C -1.391 -1.207 0.281; H -0.796 -0.061 -1.473; H -1.082 -2.158 -0.158; H -2.473 -1.099 0.159; H -1.161 -1.236 1.351;
  H -1.913 1.561 -0.012; H -0.882 1.222 1.226; H 2.431 0.812 -0.192`;

/** Seventeen waters on a grid, each turned a little: 408 functions in cc-pVDZ. */
const WATERS = Array.from({ length: 17 }, (_, k) => {
  const [x, y, z] = [k % 3, Math.floor(k / 3) % 3, Math.floor(k / 9)].map((place) => 3.1 * place);
  const hydrogens = [k, k + 1.824].map(
    (angle) => `H ${x + 0.957 * Math.cos(angle)} ${y + 0.957 * Math.sin(angle)} ${z}`,
  );
  return [`O ${x} ${y} ${z}`, ...hydrogens].join("; ");
}).join("; ");

export default async function* (options) {
  const molecules = [
    ["benzene cc-pVTZ", { atoms: BENZENE, basis: "cc-pvtz" }, "cc-pvtz-jkfit"],
    ["alanine def2-TZVP", { atoms: ALANINE, basis: "def2-tzvp" }, "def2-universal-jkfit"],
  ] as const;
  for (const [name, job, fitting] of molecules) {
    yield againstPyscf("scf", `RHF, ${name}`, job, 1.2, options);
    yield againstPyscf("scf", `RHF, ${name}, density-fitted`, { ...job, fitting, repeats: 2 }, 1.2, options);
  }

  for (const [name, fitting] of Object.entries({ direct: "", "density-fitted": "cc-pvdz-jkfit" })) {
    const job = { atoms: WATERS, basis: "cc-pvdz", fitting, memoryMegabytes: 2000 };
    yield memoryRow(`RHF, 408 functions, ${name}`, runOurs("scf", job, options), 3000);
  }

  yield twoThreadsRow("scf", "Direct RHF, alanine cc-pVDZ", { atoms: ALANINE, basis: "cc-pvdz", memoryMegabytes: 0 });
}
