// Spin-adapted CCSD (Hirata, Podeszwa, Tobita and Bartlett, J. Chem. Phys. 120, 2581, 2004).
// Integrals are in chemists' order and named by their blocks: ovvv is (ia|bc). Indices i to l are occupied, a to d virtual.
import { dot } from "../../numerics/matrix";
import type { Arena } from "../../numerics/runtime/arena";
import { contract, permute, sum, type Tensor } from "../../numerics/tensor";
import { closedShellAmplitudes, doublesOverGaps, singlesOverGaps } from "./amplitudes";
import type { ClusterEquations } from "./ccsd";
import { sameOrbitalLadder } from "./ladder";
import { chemistsIntegrals, type Reference } from "./reference";

export function closedShellEquations(arena: Arena, reference: Reference): ClusterEquations {
  const [spin] = reference.spins;
  const { occupied: o, virtual: v, coupling: fock } = spin;
  const oooo = chemistsIntegrals(reference, o, o, o, o);
  const ovoo = chemistsIntegrals(reference, o, v, o, o);
  const oovv = chemistsIntegrals(reference, o, o, v, v);
  const ovov = chemistsIntegrals(reference, o, v, o, v);
  // The large blocks lie where the kernels can reach them, in orders that no term has to change.
  const shared = ({ shape, data }: Tensor): Tensor => ({ shape, data: arena.share(data) });
  const ovvv = shared(chemistsIntegrals(reference, o, v, v, v));
  const ladder = sameOrbitalLadder(arena, reference, v);
  // (kd|ac) at k, a, c, d: the order that most terms need.
  const crossed = shared(permute("kdac->kacd", ovvv));
  const bare = permute("iajb->ijab", ovov);
  // Twice Coulomb minus exchange.
  const summedOvov = sum([2, ovov], [-1, permute("kdlc->kcld", ovov)]);
  const summedOvoo = sum([2, ovoo], [-1, permute("kcli->lcki", ovoo)]);
  const summedOvvv = shared(sum([2, ovvv], [-1, permute("kcad->kdca", ovvv)]));
  const summedRing = sum([2, ovov], [-1, permute("kiac->kcia", oovv)]);

  function nextSingles(t1: Tensor, t2: Tensor, tau: Tensor, occupiedField: Tensor, virtualField: Tensor): Tensor {
    const mixedField = sum(fock, contract("kcld,ld->kc", summedOvov, t1));
    const residual = sum(
      fock,
      contract("ac,ic->ia", virtualField, t1),
      contract("ki,ka->ia", sum(contract("kc,ic->ki", sum(mixedField, [-2, fock]), t1), [-1, occupiedField]), t1),
      contract("kc,kica->ia", mixedField, sum([2, t2], [-1, permute("ikca->kica", t2)])),
      contract("kcia,kc->ia", summedRing, t1),
      contract("kdca,ikcd->ia", summedOvvv, tau),
      [-1, contract("lcki,klac->ia", summedOvoo, tau)],
    );
    return singlesOverGaps(residual, spin);
  }

  /** The particle-hole terms. */
  function rings(t1: Tensor, t2: Tensor): Tensor {
    const halfTau = sum([0.5, t2], contract("id,la->ilda", t1, t1));
    const direct = sum(
      ovov,
      contract("kcad,id->kcia", ovvv, t1),
      [-1, contract("kcli,la->kcia", ovoo, t1)],
      [-1, contract("ldkc,ilda->kcia", ovov, halfTau)],
      [0.5, contract("ldkc,ilad->kcia", summedOvov, t2)],
    );
    const exchange = sum(
      permute("kiac->kcia", oovv),
      contract("kacd,id->kcia", crossed, t1),
      [-1, contract("lcki,la->kcia", ovoo, t1)],
      [-1, contract("lckd,ilda->kcia", ovov, halfTau)],
    );
    return sum(
      contract("kcia,kjcb->ijab", sum([2, direct], [-1, exchange]), t2),
      [-1, contract("kcia,kjbc->ijab", direct, t2)],
      [-1, contract("kcib,kjac->ijab", exchange, t2)],
    );
  }

  function nextDoubles(t1: Tensor, t2: Tensor, tau: Tensor, occupiedField: Tensor, virtualField: Tensor): Tensor {
    const occupiedDressed = sum(
      occupiedField,
      contract("kc,ic->ki", fock, t1),
      contract("lcki,lc->ki", summedOvoo, t1),
    );
    const virtualDressed = sum(
      virtualField,
      [-1, contract("kc,ka->ac", fock, t1)],
      contract("kdca,kd->ac", summedOvvv, t1),
    );
    const holeLadder = sum(
      permute("kilj->klij", oooo),
      contract("lcki,jc->klij", ovoo, t1),
      contract("kclj,ic->klij", ovoo, t1),
      contract("klcd,ijcd->klij", bare, tau),
    );
    const beforeHole = sum(
      contract("kacd,ijcd->kija", crossed, tau),
      contract("kcia,jc->kija", ovov, t1),
      contract("kjac,ic->kija", oovv, t1),
      permute("iajk->kija", ovoo),
    );
    const half = sum(
      contract("iabc,jc->ijab", ovvv, t1),
      [-1, contract("kija,kb->ijab", beforeHole, t1)],
      contract("ijac,bc->ijab", t2, virtualDressed),
      [-1, contract("ki,kjab->ijab", occupiedDressed, t2)],
      rings(t1, t2),
    );
    const residual = sum(
      bare,
      contract("klij,klab->ijab", holeLadder, tau),
      ladder(tau),
      half,
      permute("ijab->jiba", half),
    );
    return doublesOverGaps(residual, spin, spin);
  }

  const tauOf = ([t1, t2]: readonly Tensor[]): Tensor => sum(t2, contract("ia,jb->ijab", t1, t1));
  return {
    start: [singlesOverGaps(fock, spin), doublesOverGaps(bare, spin, spin)],
    energy: (t) => 2 * dot(fock.data, t[0].data) + dot(summedOvov.data, permute("ijab->iajb", tauOf(t)).data),
    next([t1, t2]) {
      const tau = tauOf([t1, t2]);
      const occupiedField = contract("kcld,ilcd->ki", summedOvov, tau);
      const virtualField = sum([-1, contract("kcld,klad->ac", summedOvov, tau)]);
      return [nextSingles, nextDoubles].map((next) => next(t1, t2, tau, occupiedField, virtualField));
    },
    amplitudes: ([t1, t2]) => closedShellAmplitudes(t1, t2),
  };
}
