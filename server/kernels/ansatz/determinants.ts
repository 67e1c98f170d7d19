// An excitation turns pairs of determinants in their planes. The pairs are the products of one move of an alpha
// string and one move of a beta string.
import { spreadOutside } from "../shared/bits";
import { addressOf, getFloat, getInt, laneSum, multiplyAdd, setFloat } from "../shared/memory";

const IRREPS = 8;

/** The places are a row's offset for an alpha string, and the index of a beta string. */
@unmanaged
class Move {
  source!: i32;
  target!: i32;
  sign!: f64;
  /** The source's first 30 orbitals. */
  occupations!: i32;
  padding!: i32;
}

/** `alpha` and `beta` each hold nine addresses, between which lie the moves that pair up, irrep by irrep. */
@unmanaged
class Rotation {
  alpha!: usize;
  beta!: usize;
  /** They pick the real or the imaginary part of a complex state. */
  sourceShift!: i32;
  targetShift!: i32;
}

function rotationAt(rotations: usize, index: i32): Rotation {
  return changetype<Rotation>(rotations + <usize>index * offsetof<Rotation>());
}

/**
 * Applies rotations `first` to `end − 1`, none of which changes the alpha orbitals in `resting`. A task takes the alpha
 * strings with one filling of those orbitals. `turns` holds the cosine and the sine of each rotation.
 */
// prettier-ignore
export function rotateForward(
  task: i32, _thread: i32, rotations: usize, first: i32, end: i32, resting: i32, turns: usize, state: usize,
): void {
  const filling = spreadOutside(task, ~resting);
  for (let index = first; index < end; index++) {
    const rotation = rotationAt(rotations, index);
    const cosine = getFloat(turns, 2 * index);
    for (let irrep = 0; irrep < IRREPS; irrep++) {
      const betaStart = <usize>getInt(rotation.beta, irrep);
      const betaEnd = <usize>getInt(rotation.beta, irrep + 1);
      const alphaEnd = <usize>getInt(rotation.alpha, irrep + 1);
      for (let a = <usize>getInt(rotation.alpha, irrep); a < alphaEnd; a += offsetof<Move>()) {
        const row = changetype<Move>(a);
        if ((row.occupations & resting) !== filling) continue;
        const sources = addressOf(state, row.source + rotation.sourceShift);
        const targets = addressOf(state, row.target + rotation.targetShift);
        const rowSine = row.sign * getFloat(turns, 2 * index + 1);
        for (let b = betaStart; b < betaEnd; b += offsetof<Move>()) {
          const move = changetype<Move>(b);
          const from = addressOf(sources, move.source);
          const to = addressOf(targets, move.target);
          const sine = rowSine * move.sign;
          const source = load<f64>(from);
          const target = load<f64>(to);
          store<f64>(from, cosine * source - sine * target);
          store<f64>(to, cosine * target + sine * source);
        }
      }
    }
  }
}

/**
 * Undoes the rotations on a state ψ and a costate λ, which lie side by side in `pairs`, and gives each task's share of
 * ⟨λ|G|ψ⟩ for each generator G.
 */
// prettier-ignore
export function rotateBackward(
  task: i32, _thread: i32, rotations: usize, first: i32, end: i32, resting: i32, turns: usize,
  pairs: usize, overlaps: usize, overlapsPerTask: i32,
): void {
  const filling = spreadOutside(task, ~resting);
  for (let index = end - 1; index >= first; index--) {
    const rotation = rotationAt(rotations, index);
    const cosine = f64x2.splat(getFloat(turns, 2 * index));
    let overlap = 0.0;
    for (let irrep = 0; irrep < IRREPS; irrep++) {
      const betaStart = <usize>getInt(rotation.beta, irrep);
      const betaEnd = <usize>getInt(rotation.beta, irrep + 1);
      const alphaEnd = <usize>getInt(rotation.alpha, irrep + 1);
      for (let a = <usize>getInt(rotation.alpha, irrep); a < alphaEnd; a += offsetof<Move>()) {
        const row = changetype<Move>(a);
        if ((row.occupations & resting) !== filling) continue;
        const sources = addressOf(pairs, 2 * (row.source + rotation.sourceShift));
        const targets = addressOf(pairs, 2 * (row.target + rotation.targetShift));
        const sine = f64x2.splat(row.sign * getFloat(turns, 2 * index + 1));
        let crossed = f64x2.splat(0);
        for (let b = betaStart; b < betaEnd; b += offsetof<Move>()) {
          const move = changetype<Move>(b);
          const from = sources + ((<usize>move.source) << 4);
          const to = targets + ((<usize>move.target) << 4);
          const sign = v128.load64_splat(b, offsetof<Move>("sign"));
          const source = v128.load(from);
          const target = v128.load(to);
          const signedSource = f64x2.mul(sign, source);
          crossed = multiplyAdd(crossed, signedSource, v128.shuffle<f64>(target, target, 1, 0));
          v128.store(from, multiplyAdd(f64x2.mul(cosine, source), sine, f64x2.mul(sign, target)));
          v128.store(to, f64x2.sub(f64x2.mul(cosine, target), f64x2.mul(sine, signedSource)));
        }
        overlap += row.sign * laneSum(f64x2.mul(crossed, f64x2(1, -1)));
      }
    }
    setFloat(overlaps, task * overlapsPerTask + index, overlap);
  }
}

/** For each generator G of this task, ⟨λ|G|ψ⟩ and ⟨Gψ|D|Gψ⟩ with a diagonal D. */
// prettier-ignore
export function probeRotations(
  task: i32, _thread: i32, tasks: i32, rotations: usize, count: i32,
  state: usize, costate: usize, diagonal: usize, results: usize,
): void {
  for (let index = task; index < count; index += tasks) {
    const rotation = rotationAt(rotations, index);
    let overlap = 0.0;
    let weight = 0.0;
    for (let irrep = 0; irrep < IRREPS; irrep++) {
      const betaEnd = <usize>getInt(rotation.beta, irrep + 1);
      const alphaEnd = <usize>getInt(rotation.alpha, irrep + 1);
      for (let a = <usize>getInt(rotation.alpha, irrep); a < alphaEnd; a += offsetof<Move>()) {
        const row = changetype<Move>(a);
        for (let b = <usize>getInt(rotation.beta, irrep); b < betaEnd; b += offsetof<Move>()) {
          const move = changetype<Move>(b);
          const from = row.source + move.source;
          const to = row.target + move.target;
          const source = getFloat(state, from);
          const target = getFloat(state, to);
          overlap += row.sign * move.sign * (getFloat(costate, to) * source - getFloat(costate, from) * target);
          weight += source * source * getFloat(diagonal, to) + target * target * getFloat(diagonal, from);
        }
      }
    }
    setFloat(results, 2 * index, overlap);
    setFloat(results, 2 * index + 1, weight);
  }
}
