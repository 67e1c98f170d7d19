import fc from "fast-check";
import { range } from "../../server/src/numerics/matrix";
import { seededRandom } from "../../server/src/numerics/random";
import { permuted, product, sum } from "../../server/src/numerics/tensor";
import { assertAllClose } from "../support/assertions";

const random = seededRandom(1);
const lengthOf = (indices, sizes) => indices.reduce((length, index) => length * sizes[index], 1);
const placeOf = (indices, sizes, values) => indices.reduce((place, index) => place * sizes[index] + values[index], 0);

function randomTensor(indices, sizes) {
  return {
    shape: indices.map((index) => sizes[index]),
    data: Float64Array.from(range(0, lengthOf(indices, sizes)), random),
  };
}

/** One loop for each index. */
function slowProduct(sizes, factors, result) {
  const data = new Float64Array(lengthOf(result, sizes));
  const all = [...new Set(factors.flatMap(([indices]) => indices))] as string[];
  const visit = (values, [index, ...rest]: string[]) => {
    if (index) for (let value = 0; value < sizes[index]; value++) visit({ ...values, [index]: value }, rest);
    else {
      const elements = factors.map(([indices, tensor]) => tensor.data[placeOf(indices, sizes, values)]);
      data[placeOf(result, sizes, values)] += elements.reduce((a, b) => a * b);
    }
  };
  visit({}, all);
  return data;
}

const shuffled = (indices: string) => fc.shuffledSubarray([...indices], { minLength: indices.length });

describe("tensors", () => {
  it("contract as nested loops do, with the indices in any order", () => {
    const sizes = fc.record(Object.fromEntries([..."abcdef"].map((index) => [index, fc.integer({ min: 0, max: 5 })])));
    const orders = fc
      .constantFrom("abef cdef abcd", "abce de abcd", "ab cd abcd", "adef bdef ab", "ef abef ab")
      .chain((pattern) => fc.tuple(...pattern.split(" ").map(shuffled)));
    const property = fc.property(sizes, orders, (size, [left, right, result]) => {
      const [a, b] = [randomTensor(left, size), randomTensor(right, size)];
      const found = sum([-2, product(`${left.join("")},${right.join("")}->${result.join("")}`, a, b)]);
      const factors = [
        [left, a],
        [right, b],
      ];
      assertAllClose(
        found.data,
        slowProduct(size, factors, result).map((value) => -2 * value),
        1e-12,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it("permute a tensor that is large enough for several threads", () => {
    const sizes = { a: 7, b: 23, c: 11, d: 29 };
    const tensor = randomTensor([..."abcd"], sizes);
    for (const order of ["dbca", "bacd"]) {
      const expected = slowProduct(sizes, [[[..."abcd"], tensor]], [...order]);
      assertAllClose(sum(permuted(`abcd->${order}`, tensor)).data, expected, 0);
    }
  });
});
