// The `within` setting: determinants that the user lists, written as the run panel shows them.
import type { Determinant } from "../../chemistry/ci/determinant-space";
import type { CiShape } from "../../chemistry/ci/size";
import { maskOf } from "../../chemistry/ci/strings";
import { range } from "../../numerics/matrix";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";

/** Throws an InputError at the first label that does not fit the active space. */
export function listedDeterminants(labels: readonly string[], { orbitals, alpha, beta }: CiShape): Determinant[] {
  const reference = range(0, orbitals)
    .map((p) => "0a2"[Number(p < alpha) + Number(p < beta)])
    .join("");
  const seen = new Set<string>();
  return labels.map((written, index) => {
    const label = written.toLowerCase();
    const fail = (cause: string): never => {
      throw new InputError({
        code: "bad-determinant",
        message: `"${written}" ${cause}`,
        at: { setting: "within", index },
      });
    };
    if (!/^[0ab2]*$/.test(label) || label.length !== orbitals) {
      fail(
        `is no determinant of ${counted(orbitals, "active orbital")}. Write 2, a, b or 0 for each, as in "${reference}".`,
      );
    }
    const [up, down] = ["a", "b"].map((spin) =>
      range(0, orbitals).filter((p) => label[p] === spin || label[p] === "2"),
    );
    if (up.length !== alpha || down.length !== beta) {
      fail(
        `has ${up.length} alpha and ${down.length} beta electrons, where the space has ${alpha} and ${beta}, as in "${reference}".`,
      );
    }
    if (seen.has(label)) fail("stands twice. Remove one.");
    seen.add(label);
    return { alpha: maskOf(up), beta: maskOf(down) };
  });
}
