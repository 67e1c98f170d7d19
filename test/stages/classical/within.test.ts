import assert from "node:assert/strict";
import { marked } from "../../language/support";
import { assertClose } from "../../support/assertions";
import { run } from "../../support/workflow";

const within = (labels: string[]) =>
  `molecule { atoms { H 0 0 0; H 0 0 0.7414 } }\nbasis sto-3g\nclassical { within = ${JSON.stringify(labels)} }`;

describe("the energy within a list of determinants", () => {
  it("is Hartree-Fock's for the reference, and full CI's with its double", async () => {
    assertClose((await run(within(["20"]))).point.classical.within, -1.11668439, 1e-7);
    const { point, exhibits } = await run(within(["02", "20"]));
    assertClose(point.classical.within, -1.13727017, 1e-7);
    const { rows } = exhibits("classical").find(({ title }) => title === "Among the listed determinants");
    assert.deepEqual(
      rows.map(([label]) => label),
      ["20", "02"],
    );
  });

  it("marks a determinant that does not fit, or stands twice", () => {
    for (const label of ["200", "aa", "2x", "20"])
      assert.deepEqual(marked(within(["20", label])), [`bad-determinant: "${label}"`]);
  });
});
