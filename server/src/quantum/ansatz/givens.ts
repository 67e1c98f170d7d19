// A complex rotation of the orbitals as phases and real rotations between neighbours.
import { combine, type Matrix, range, transpose } from "../../numerics/matrix";
import { multiply } from "../../numerics/multiply";

/** It takes a†_q to Σ_p U_pq a†_p. */
export interface Unitary {
  readonly real: Matrix;
  readonly imaginary: Matrix;
}

/** exp(i angle n_p) for a phase, and exp(angle (a†_p+1 a_p − a†_p a_p+1)) for a rotation. */
export interface Elementary {
  readonly kind: "phase" | "rotation";
  readonly orbital: number;
  readonly angle: number;
}

/** left† right. */
export function relativeUnitary(left: Unitary, right: Unitary): Unitary {
  const times = (a: Matrix, b: Matrix): Matrix => multiply(transpose(a), b);
  return {
    real: combine([1, times(left.real, right.real)], [1, times(left.imaginary, right.imaginary)]),
    imaginary: combine([1, times(left.real, right.imaginary)], [-1, times(left.imaginary, right.real)]),
  };
}

function turn(first: Float64Array, second: Float64Array, angle: number): void {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  first.forEach((value, index) => {
    first[index] = cosine * value + sine * second[index];
    second[index] = cosine * second[index] - sine * value;
  });
}

/** The first acts first. It clears the elements below the diagonal one by one, which leaves phases. */
export function givensDecomposition(unitary: Unitary): Elementary[] {
  const size = unitary.real.rows;
  const [real, imaginary] = [unitary.real, unitary.imaginary].map(({ data }) =>
    range(0, size).map((row) => data.slice(row * size, (row + 1) * size)),
  );
  const phaseAt = (row: number, column: number): number => Math.atan2(imaginary[row][column], real[row][column]);
  const sizeAt = (row: number, column: number): number => Math.hypot(imaginary[row][column], real[row][column]);

  const steps: Elementary[] = [];
  for (let column = 0; column < size - 1; column++) {
    for (let row = size - 1; row > column; row--) {
      const phase = phaseAt(row, column) - phaseAt(row - 1, column);
      const angle = Math.atan2(sizeAt(row, column), sizeAt(row - 1, column));
      turn(real[row], imaginary[row], phase);
      for (const part of [real, imaginary]) turn(part[row - 1], part[row], angle);
      steps.push({ kind: "phase", orbital: row, angle: phase }, { kind: "rotation", orbital: row - 1, angle });
    }
  }
  const phases = range(0, size).map((orbital): Elementary => ({
    kind: "phase",
    orbital,
    angle: phaseAt(orbital, orbital),
  }));
  return [...phases, ...steps.reverse()];
}
