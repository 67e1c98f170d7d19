// Views of the records that chemistry/ci/ci-kernels.ts and ci-operator.ts write. replacements.ts explains the tables.
import { getInt } from "../shared/memory";

export const IRREPS = 8;

@unmanaged
export class Strings {
  count!: i32;
  electrons!: i32;
  starts!: usize;
  irreps!: usize;
  linkStarts!: usize;
  links!: usize;
  moveStarts!: usize;
  moves!: usize;

  first(irrep: i32): i32 {
    return getInt(this.starts, irrep);
  }

  /** One past the last string of an irrep. */
  end(irrep: i32): i32 {
    return getInt(this.starts, irrep + 1);
  }

  irrepOf(string: i32): i32 {
    return getInt(this.irreps, string);
  }

  firstLink(target: i32, pairIrrep: i32): i32 {
    return getInt(this.linkStarts, IRREPS * target + pairIrrep);
  }

  linkSource(link: i32): i32 {
    return getInt(this.links, 2 * link);
  }

  linkChannel(link: i32): i32 {
    return getInt(this.links, 2 * link + 1) >> 1;
  }

  linkSign(link: i32): f64 {
    return <f64>(1 - 2 * (getInt(this.links, 2 * link + 1) & 1));
  }

  /** With direction 2, one past the pair's last move. */
  firstMove(pair: i32, targetIrrep: i32, direction: i32): i32 {
    return getInt(this.moveStarts, 2 * (IRREPS * pair + targetIrrep) + direction);
  }
}

@unmanaged
export class Space {
  alpha!: Strings;
  beta!: Strings;
  irrep!: i32;
  offsets!: usize;
  pairs!: i32;
  pairIrreps!: usize;

  /** Where beta string 0 would lie in the row of an alpha string. The address may wrap; adding a string unwraps it. */
  row(vector: usize, alphaString: i32): usize {
    return vector + ((<usize>getInt(this.offsets, alphaString)) << 3);
  }
}

/** Sparse rows of equal capacity, with the diagonal first. An entry is a column and the index of its value. */
@unmanaged
export class StringMatrix {
  capacity!: i32;
  lengths!: usize;
  entries!: usize;
  values!: usize;
}

@unmanaged
export class Operator {
  space!: Space;
  twoBody!: usize;
  alphaMatrix!: StringMatrix;
  betaMatrix!: StringMatrix;
  spinSymmetric!: i32;
  scratch!: usize;
  scratchBytes!: i32;

  scratchOf(thread: i32): usize {
    return this.scratch + <usize>thread * <usize>this.scratchBytes;
  }
}
