// Tensors over spin orbitals, held as their blocks that are not zero: "0101" is the block alpha, beta, alpha, beta.
import {
  contract as contractBlocks,
  permute as permuteBlock,
  scaledTerm,
  sum as sumBlocks,
  type Tensor,
  type Term,
} from "../../numerics/tensor";

export type SpinTensor = ReadonlyMap<string, Tensor>;

function gathered(terms: Iterable<readonly [spins: string, factor: number, block: Tensor]>): SpinTensor {
  const blocks = new Map<string, Tensor>();
  for (const [spins, factor, block] of terms) {
    const earlier = blocks.get(spins);
    blocks.set(
      spins,
      earlier ? sumBlocks(earlier, [factor, block]) : factor === 1 ? block : sumBlocks([factor, block]),
    );
  }
  return blocks;
}

const spinsAt = (wanted: string, indices: string, spins: string): string =>
  [...wanted].map((index) => spins[indices.indexOf(index)]).join("");

export function permute(pattern: string, tensor: SpinTensor): SpinTensor {
  const [from, to] = pattern.split("->");
  return new Map([...tensor].map(([spins, block]) => [spinsAt(to, from, spins), permuteBlock(pattern, block)]));
}

export function sum(...terms: readonly Term<SpinTensor>[]): SpinTensor {
  return gathered(
    terms
      .map(scaledTerm)
      .flatMap(([factor, tensor]) => [...tensor].map(([spins, block]) => [spins, factor, block] as const)),
  );
}

export function contract(pattern: string, left: SpinTensor, right: SpinTensor): SpinTensor {
  const [leftIndices, rightIndices, resultIndices] = pattern.split(/,|->/);
  const summed = [...leftIndices].filter((index) => rightIndices.includes(index)).join("");
  function* products(): Generator<readonly [string, number, Tensor]> {
    for (const [leftSpins, a] of left) {
      for (const [rightSpins, b] of right) {
        if (spinsAt(summed, leftIndices, leftSpins) !== spinsAt(summed, rightIndices, rightSpins)) continue;
        yield [
          spinsAt(resultIndices, leftIndices + rightIndices, leftSpins + rightSpins),
          1,
          contractBlocks(pattern, a, b),
        ];
      }
    }
  }
  return gathered(products());
}

/** x − x with two indices exchanged, as in "ijab->jiab". */
export function antisymmetrized(pattern: string, tensor: SpinTensor): SpinTensor {
  return sum(tensor, [-1, permute(pattern, tensor)]);
}
