import { fileURLToPath } from "node:url";
import { dipoleMatrices, secondMomentMatrices } from "../../server/src/chemistry/integrals/one-electron";
import { SystemIntegrals } from "../../server/src/chemistry/integrals/system-integrals";
import { identity } from "../../server/src/numerics/matrix";
import { seededRandom } from "../../server/src/numerics/random";
import { assertAllClose } from "../support/assertions";
import { requirePython, runPython } from "../support/outside-tools";

const STRIDE = 97;

describe("integrals against PySCF", () => {
  before(function () {
    requirePython(this);
  });

  for (const [cartesian, momenta] of [
    [
      false,
      [
        [0, 4],
        [1, 3],
        [0, 2],
        [1, 4],
      ],
    ],
    [true, [[0, 3], [1, 2], [4], [0, 1]]],
  ] as const) {
    it(`match element by element for random ${cartesian ? "Cartesian" : "spherical"} shells up to g`, () => {
      const random = seededRandom(3);
      const positions = momenta.map((_, atom) => [0, 0, 0].map(() => (atom === 3 ? 9 : 3) * random()));
      const shells = momenta.flatMap((ofAtom, atom) =>
        ofAtom.map((angularMomentum) => {
          const exponents = (angularMomentum < 2 ? [300, 6, 1, 0.1] : [2, 0.4]).map((size) => size * (0.5 + random()));
          const row = () => exponents.map(() => random() - 0.3);
          const free = exponents.map((_, index) => Number(index === 3));
          const coefficients = angularMomentum === 0 ? [row(), row(), free] : [row()];
          return { atom, center: positions[atom], angularMomentum, exponents, coefficients };
        }),
      );
      const basis = { name: "random", cartesian, shells };
      const molecule = {
        name: "",
        charge: 0,
        multiplicity: 1,
        atoms: positions.map((position) => ({ atomicNumber: 2, position })),
      };
      const script = fileURLToPath(new URL("integrals.py", import.meta.url));
      const expected = runPython(script, { positions, shells, cartesian, stride: STRIDE });

      using integrals = new SystemIntegrals({ molecule, basis, pointCharges: [] }, 3e9);
      const joined = (matrices) => matrices.flatMap(({ data }) => [...data]);
      assertAllClose(integrals.overlap.data, expected.overlap, 1e-13, "overlap");
      assertAllClose(integrals.core.data, expected.core, 1e-11, "core");
      assertAllClose(joined(dipoleMatrices(basis)), expected.dipole, 1e-12, "dipole");
      assertAllClose(joined(secondMomentMatrices(basis)), expected.second, 1e-11, "second moments");
      const unit = identity(integrals.overlap.rows);
      const repulsion = integrals.transform(unit, unit, unit, unit).data.filter((_, index) => index % STRIDE === 0);
      assertAllClose(repulsion, expected.repulsion, 1e-11, "repulsion");
    });
  }
});
