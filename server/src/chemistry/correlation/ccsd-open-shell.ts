// CCSD over spin orbitals (Stanton, Gauss, Watts and Bartlett, J. Chem. Phys. 94, 4334, 1991).
// Integrals are antisymmetrised and named by their blocks: ovvv is ⟨ma‖ef⟩. Indices i, j, m, n are occupied; a, b, e, f virtual.
import { dot } from "../../numerics/matrix";
import type { Arena } from "../../numerics/runtime/arena";
import { sum as sumBlocks, type Tensor } from "../../numerics/tensor";
import { doublesOverGaps, singlesOverGaps } from "./amplitudes";
import type { ClusterEquations } from "./ccsd";
import { oppositeSpinLadder, sameOrbitalLadder } from "./ladder";
import { chemistsIntegrals, type Reference } from "./reference";
import { antisymmetrized, contract, permute, type SpinTensor, sum } from "./spin-tensor";

const SWAP_HOLES = "ijab->jiab";
const SWAP_PARTICLES = "ijab->ijba";

/** The blocks of the doubles that determine the rest. */
const DOUBLES = ["0000", "1111", "0101"];

/** ⟨pq‖rs⟩ = (pr|qs) − (ps|qr), for kinds such as "ovvv". */
function integralBlocks(reference: Reference, kinds: string): SpinTensor {
  const chemists = (order: readonly number[]): SpinTensor =>
    new Map(
      ["0000", "0011", "1100", "1111"].map((spins) => {
        const blocks = order.map(
          (index, place) => reference.spins[Number(spins[place])][kinds[index] === "o" ? "occupied" : "virtual"],
        );
        return [spins, chemistsIntegrals(reference, ...blocks)];
      }),
    );
  const direct = chemists([0, 2, 1, 3]);
  const exchange = kinds[2] === kinds[3] ? direct : chemists([0, 3, 1, 2]);
  return sum(permute("prqs->pqrs", direct), [-1, permute("psqr->pqrs", exchange)]);
}

function singlesFrom([alpha, beta]: readonly Tensor[]): SpinTensor {
  return new Map(Object.entries({ "00": alpha, "11": beta }));
}

function doublesFrom([alpha, beta, mixed]: readonly Tensor[]): SpinTensor {
  const opposite = antisymmetrized(SWAP_HOLES, antisymmetrized(SWAP_PARTICLES, new Map([["0101", mixed]])));
  return new Map([["0000", alpha], ["1111", beta], ...opposite]);
}

function overlap(a: SpinTensor, b: SpinTensor): number {
  return [...a].reduce((total, [spins, block]) => total + dot(block.data, b.get(spins)!.data), 0);
}

export function openShellEquations(arena: Arena, reference: Reference): ClusterEquations {
  const [alpha, beta] = reference.spins;
  const fock = singlesFrom([alpha.coupling, beta.coupling]);
  const [oooo, ooov, oovv, ovvo, ovvv] = ["oooo", "ooov", "oovv", "ovvo", "ovvv"].map((kinds) =>
    integralBlocks(reference, kinds),
  );
  const ladders = [
    sameOrbitalLadder(arena, reference, alpha.virtual),
    sameOrbitalLadder(arena, reference, beta.virtual),
    oppositeSpinLadder(arena, reference, alpha.virtual, beta.virtual),
  ];

  const overGaps = (singles: SpinTensor, doubles: SpinTensor): Tensor[] => [
    singlesOverGaps(singles.get("00")!, alpha),
    singlesOverGaps(singles.get("11")!, beta),
    ...DOUBLES.map((spins) =>
      doublesOverGaps(doubles.get(spins)!, reference.spins[+spins[0]], reference.spins[+spins[1]]),
    ),
  ];
  const pairsOf = (t1: SpinTensor): SpinTensor => antisymmetrized(SWAP_PARTICLES, contract("ia,jb->ijab", t1, t1));

  function rings(t1: SpinTensor, t2: SpinTensor): SpinTensor {
    const dressed = sum(ovvo, contract("mbef,jf->mbej", ovvv, t1), contract("mnje,nb->mbej", ooov, t1), [
      -1,
      contract("jnfb,mnef->mbej", sum([0.5, t2], contract("jf,nb->jnfb", t1, t1)), oovv),
    ]);
    const disconnected = contract("mbij,ma->ijab", contract("mbej,ie->mbij", ovvo, t1), t1);
    return sum(contract("imae,mbej->ijab", t2, dressed), [-1, disconnected]);
  }

  function next(amplitudes: readonly Tensor[]): Tensor[] {
    const [t1, t2] = [singlesFrom(amplitudes), doublesFrom(amplitudes.slice(2))];
    const tau = sum(t2, pairsOf(t1));
    const halfTau = sum([0.5, t2], [0.5, tau]);
    const mixedField = sum(fock, contract("nf,mnef->me", t1, oovv));
    const virtualField = sum([-0.5, contract("me,ma->ae", fock, t1)], contract("mf,mafe->ae", t1, ovvv), [
      -0.5,
      contract("mnaf,mnef->ae", halfTau, oovv),
    ]);
    const occupiedField = sum([0.5, contract("ie,me->mi", t1, fock)], contract("ne,mnie->mi", t1, ooov), [
      0.5,
      contract("inef,mnef->mi", halfTau, oovv),
    ]);
    const singles = sum(
      fock,
      contract("ie,ae->ia", t1, virtualField),
      [-1, contract("ma,mi->ia", t1, occupiedField)],
      contract("imae,me->ia", t2, mixedField),
      contract("nf,nafi->ia", t1, ovvo),
      [-0.5, contract("imef,maef->ia", t2, ovvv)],
      [-0.5, contract("mnae,mnie->ia", t2, ooov)],
    );

    const holeLadder = sum(oooo, antisymmetrized("mnij->mnji", contract("je,mnie->mnij", t1, ooov)), [
      0.5,
      contract("ijef,mnef->mnij", tau, oovv),
    ]);
    const beforeHole = sum(ooov, [0.5, contract("ijef,mbef->ijmb", tau, ovvv)]);
    const oddInParticles = sum(
      contract("ijae,be->ijab", t2, sum(virtualField, [-0.5, contract("mb,me->be", t1, mixedField)])),
      [-1, contract("ma,ijmb->ijab", t1, beforeHole)],
      antisymmetrized(SWAP_HOLES, rings(t1, t2)),
    );
    const oddInHoles = sum(
      contract("imab,mj->ijab", t2, sum(occupiedField, [0.5, contract("je,me->mj", t1, mixedField)])),
      contract("ie,jeab->ijab", t1, ovvv),
    );
    const doubles = sum(
      oovv,
      [0.5, contract("mnab,mnij->ijab", tau, holeLadder)],
      new Map(DOUBLES.map((spins, index) => [spins, sumBlocks(ladders[index](tau.get(spins)!))])),
      antisymmetrized(SWAP_PARTICLES, oddInParticles),
      [-1, antisymmetrized(SWAP_HOLES, oddInHoles)],
    );
    return overGaps(singles, doubles);
  }

  return {
    start: overGaps(fock, oovv),
    energy(amplitudes) {
      const t1 = singlesFrom(amplitudes);
      return overlap(fock, t1) + overlap(oovv, sum(doublesFrom(amplitudes.slice(2)), pairsOf(t1))) / 4;
    },
    next,
    amplitudes: ([a, b, aa, bb, ab]) => ({ singles: [a, b], sameSpin: [aa, bb], oppositeSpin: ab }),
  };
}
