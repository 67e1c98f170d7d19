// Spin-adapted CCSD (Hirata, Podeszwa, Tobita and Bartlett, J. Chem. Phys. 120, 2581, 2004).
// Integrals are in chemists' order and named by their blocks: ovvv is (ia|bc). Indices i to l are occupied, a to d virtual.
import { dot, identity, joinColumns } from "../../numerics/matrix";
import { Arena } from "../../numerics/runtime/arena";
import { type Expression, permuted, product, sumIn, type Tensor, tensorOf, type Term } from "../../numerics/tensor";
import { closedShellAmplitudes, doublesOverGaps, singlesOverGaps } from "./amplitudes";
import type { ClusterEquations } from "./ccsd";
import { sameOrbitalLadder } from "./ladder";
import { chemistsIntegrals, type Reference } from "./reference";

type Sum = (...terms: readonly Term<Tensor | Expression>[]) => Tensor;

/** What the singles and the doubles of one step share. */
interface Step {
  /** Its results last until the step ends. */
  readonly sum: Sum;
  readonly t1: Tensor;
  readonly t2: Tensor;
  /** t_ijab + t_ia t_jb */
  readonly tau: Tensor;
  /** 2 t_ijab − t_ijba */
  readonly summedT2: Tensor;
  readonly occupiedField: Tensor;
  readonly virtualField: Tensor;
  /** Σ_d (kc|ad) t_id at k, c, a, i */
  readonly ovvvT1: Tensor;
}

/** The blocks with an occupied first index, from one transformation. */
function integralBlocks(arena: Arena, reference: Reference, kinds: readonly string[]): Tensor[] {
  const [{ occupied, virtual }] = reference.spins;
  const all = { coefficients: joinColumns([occupied.coefficients, virtual.coefficients]) };
  const [o, n] = [occupied.energies.length, all.coefficients.columns];
  const source = chemistsIntegrals(reference, all, all, occupied, all).data;
  return kinds.map((kind) => {
    const shape = [...kind].map((letter) => (letter === "o" ? o : n - o));
    const [, firstP, firstQ, firstR] = [...kind].map((letter) => (letter === "o" ? 0 : o));
    const data = arena.float64(o * shape[1] * shape[2] * shape[3]);
    for (let i = 0, next = 0; i < o; i++) {
      for (let p = firstP; p < firstP + shape[1]; p++) {
        for (let q = firstQ; q < firstQ + shape[2]; q++) {
          for (let r = firstR; r < firstR + shape[3]; r++) data[next++] = source[((q * n + r) * o + i) * n + p];
        }
      }
    }
    return { shape, data };
  });
}

export function closedShellEquations(arena: Arena, reference: Reference): ClusterEquations {
  const [spin] = reference.spins;
  const fock = spin.coupling;
  const ladder = sameOrbitalLadder(arena, reference, spin.virtual);
  const [oooo, ovoo, oovv, ovov, ovvv] = integralBlocks(arena, reference, ["oooo", "ovoo", "oovv", "ovov", "ovvv"]);
  // The large blocks lie in orders that no term has to change.
  const crossed = sumIn(arena, permuted("kdac->kacd", ovvv));
  const bare = sumIn(arena, permuted("iajb->ijab", ovov));
  // Twice Coulomb minus exchange.
  const summedOvov = sumIn(arena, [2, ovov], [-1, permuted("kdlc->kcld", ovov)]);
  const summedOvoo = sumIn(arena, [2, ovoo], [-1, permuted("kcli->lcki", ovoo)]);
  const summedRing = sumIn(arena, [2, ovov], [-1, permuted("kiac->kcia", oovv)]);
  const summedBare = sumIn(arena, permuted("iajb->ijab", summedOvov));
  const trace = tensorOf(identity(spin.occupied.energies.length));

  function nextSingles({ sum, t1, tau, summedT2, occupiedField, virtualField }: Step): Tensor {
    const mixedField = sum(fock, product("kcld,ld->kc", summedOvov, t1));
    const holes = sum(product("kc,ic->ki", sum(mixedField, [-2, fock]), t1), [-1, occupiedField]);
    const summedTau = sum([2, permuted("ikcd->ikdc", tau)], [-1, tau]);
    const residual = sum(
      fock,
      product("ic,ac->ia", t1, virtualField),
      product("ki,ka->ia", holes, t1),
      product("kc,kica->ia", mixedField, summedT2),
      product("kcia,kc->ia", summedRing, t1),
      product("ikdc,kdca->ia", summedTau, ovvv),
      [-1, product("lcki,klac->ia", summedOvoo, tau)],
    );
    return singlesOverGaps(residual, spin);
  }

  /** The particle-hole terms, in four products of o³v³. */
  function rings({ sum, t1, t2, summedT2, ovvvT1 }: Step): Term<Tensor | Expression>[] {
    const halfTau = sum([0.5, permuted("ilda->ldia", t2)], product("la,id->ldia", t1, t1));
    const singlesExchange = sum(product("kacd,id->kcia", crossed, t1), [-1, product("lcki,la->kcia", ovoo, t1)]);
    const exchange = sum(permuted("kiac->kcia", oovv), singlesExchange, [
      -1,
      product("lckd,ldia->kcia", ovov, halfTau),
    ]);
    // Twice the direct intermediate minus the exchange one.
    const summed = sum(
      summedRing,
      [2, permuted("kcai->kcia", ovvvT1)],
      [-2, product("kcli,la->kcia", ovoo, t1)],
      [-1, singlesExchange],
      product("kcld,ldia->kcia", summedOvov, sum(permuted("ilad->ldia", t2), [-1, halfTau])),
    );
    const exchanged = sum(product("kcia,kjbc->iajb", exchange, t2));
    return [
      [0.5, product("kcia,kjcb->ijab", summed, summedT2)],
      [-0.5, permuted("iajb->ijab", exchanged)],
      [-1, permuted("ibja->ijab", exchanged)],
    ];
  }

  function nextDoubles(step: Step): Tensor {
    const { sum, t1, t2, tau, occupiedField, virtualField, ovvvT1 } = step;
    const occupiedDressed = sum(occupiedField, product("kc,ic->ki", fock, t1), product("lcki,lc->ki", summedOvoo, t1));
    const virtualDressed = sum(
      virtualField,
      [-1, product("ka,kc->ac", t1, fock)],
      [2, product("kd,kdac->ac", t1, ovvv)],
      [-1, product("kcai,ki->ac", ovvvT1, trace)],
    );
    const holeLadder = sum(
      permuted("kilj->klij", oooo),
      product("lcki,jc->klij", ovoo, t1),
      product("kclj,ic->klij", ovoo, t1),
      product("klcd,ijcd->klij", bare, tau),
    );
    const beforeHole = sum(
      product("kacd,ijcd->ijak", crossed, tau),
      product("kcia,jc->ijak", ovov, t1),
      product("kjac,ic->ijak", oovv, t1),
      permuted("iajk->ijak", ovoo),
    );
    const half = sum(
      permuted("iabj->ijab", ovvvT1),
      [-1, product("ijak,kb->ijab", beforeHole, t1)],
      product("ijac,bc->ijab", t2, virtualDressed),
      [-1, product("ki,kjab->ijab", occupiedDressed, t2)],
      ...rings(step),
    );
    const ladders = [product("klij,klab->ijab", holeLadder, tau), ladder(tau)];
    return doublesOverGaps(sum(bare, ...ladders, half, permuted("ijab->jiba", half)), spin, spin);
  }

  return {
    start: [singlesOverGaps(fock, spin), doublesOverGaps(bare, spin, spin)],
    energy([t1, t2]) {
      using scratch = new Arena();
      const field = sumIn(scratch, [2, fock], product("kcld,ld->kc", summedOvov, t1));
      return dot(field.data, t1.data) + dot(summedBare.data, t2.data);
    },
    next(amplitudes) {
      using scratch = new Arena();
      const sum: Sum = (...terms) => sumIn(scratch, ...terms);
      const [t1, t2] = amplitudes.map(({ shape, data }) => ({ shape, data: scratch.share(data) }));
      const tau = sum(t2, product("ia,jb->ijab", t1, t1));
      const step: Step = {
        ...{ sum, t1, t2, tau },
        summedT2: sum([2, t2], [-1, permuted("ijab->ijba", t2)]),
        occupiedField: sum(product("klcd,ilcd->ki", summedBare, tau)),
        virtualField: sum([-1, product("klda,kldc->ac", tau, summedBare)]),
        ovvvT1: sum(product("kcad,id->kcai", ovvv, t1)),
      };
      return [nextSingles(step), nextDoubles(step)];
    },
    amplitudes: ([t1, t2]) => closedShellAmplitudes(t1, t2),
  };
}
