import { matrixFunction } from "./eigen";
import { addScaled, dot, matrixOf } from "./matrix";

/** Direct inversion in the iterative subspace (Pulay, Chem. Phys. Lett. 73, 393, 1980). */
export class Diis {
  private readonly history: { readonly value: Float64Array; readonly error: Float64Array; products: number[] }[] = [];

  constructor(private readonly capacity: number) {}

  /** The combination of this value and the earlier ones whose error is least. The arrays are kept, not copied. */
  extrapolate(value: Float64Array, error: Float64Array): Float64Array {
    const { history } = this;
    if (dot(error, error) === 0) return value;
    if (history.length === this.capacity) {
      history.shift();
      for (const entry of history) entry.products.shift();
    }
    history.push({ value, error, products: [...history.map((entry) => dot(entry.error, error)), dot(error, error)] });

    // Weights ∝ B⁻¹ 1. Errors span many orders, so B is scaled to a unit diagonal and its tiny eigenvalues are raised.
    const size = history.length;
    const lengths = history.map(({ products }, i) => Math.sqrt(products[i]));
    const scaled = matrixOf(
      size,
      size,
      (i, j) => history[Math.max(i, j)].products[Math.min(i, j)] / lengths[i] / lengths[j],
    );
    const inverse = matrixFunction(scaled, (eigenvalue) => 1 / Math.max(eigenvalue, 1e-12)).data;
    const weights = lengths.map((own, i) =>
      lengths.reduce((sum, other, j) => sum + inverse[i * size + j] / own / other, 0),
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    const result = new Float64Array(value.length);
    for (const [i, entry] of history.entries()) addScaled(result, weights[i] / total, entry.value);
    return result;
  }
}
