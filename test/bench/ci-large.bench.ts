import { assertClose } from "../support/assertions";
import { NITROGEN, runCi } from "./ci-rows";

export default function* ({ threads }) {
  const job = { ...NITROGEN, electrons: 14, orbitals: 14, repeats: 1 };
  const { megabytes, seconds, energy } = runCi(job, threads);
  assertClose(
    energy,
    runCi({ ...job, symmetry: true }, threads).energy,
    1e-7,
    "CASCI(14,14) with and without symmetry",
  );
  const note = `11,778,624 determinants in ${seconds.toFixed(0)} s`;
  yield {
    work: "CASCI(14,14) without symmetry: peak memory",
    peer: "limit",
    ours: megabytes,
    theirs: 3000,
    unit: "MB",
    target: 1,
    note,
  };
}
