import { at, type Matrix, range } from "../../numerics/matrix";
import type { ClassicalSection } from "../../protocol/sections/active-space";
import type { ActiveSpaceProduct } from "../active-space/product";
import type { Presentation } from "../framework/stage";
import type { Products } from "../products";
import { classicalExhibits } from "./exhibits";
import type { ClassicalProduct } from "./product";

function rowsOf(matrix: Matrix): number[][] {
  return range(0, matrix.rows).map((i) => range(0, matrix.columns).map((j) => at(matrix, i, j)));
}

function sectionOf(product: ClassicalProduct, { levels }: ActiveSpaceProduct): ClassicalSection {
  const { casci, sci, ccsd, entanglement, densities, factorization, corrections } = product;
  const corrected = (state: number, correction?: number): number | undefined =>
    correction === undefined ? undefined : casci![state].energy + correction;
  const last = sci?.steps.at(-1);
  const all = range(0, densities?.oneBody.rows ?? 0);
  const twoBody = (p: number, q: number): number[][] =>
    all.map((r) => all.map((s) => at(densities!.twoBody, p * all.length + q, r * all.length + s)));
  const section: ClassicalSection = {
    casci: casci?.[0].energy,
    ...(last && {
      sci: last.energy + last.correction,
      sci_variational: last.energy,
      sci_correction: last.correction,
      sci_determinants: last.determinants,
    }),
    within: product.within?.energy,
    mp2: product.mp2,
    ccsd: ccsd?.energy,
    t1_diagnostic: ccsd?.t1Diagnostic,
    nevpt2: corrected(0, corrections?.nevpt2?.[0]),
    ac0: corrected(0, corrections?.ac0),
    worker: product.worker?.energy,
    states: casci?.map(({ energy, irrep, dipole }, k) => ({
      energy,
      irrep: levels.symmetry.names[irrep],
      ...(dipole && { dipole: Math.hypot(...dipole), dipole_vector: [...dipole] }),
      ...(corrections?.nevpt2 && { nevpt2: corrected(k, corrections.nevpt2[k]) }),
    })),
    natural_occupations: product.naturalOccupations?.slice(),
    entropies: entanglement?.entropies,
    mutual_information: entanglement && rowsOf(entanglement.mutualInformation),
    ...(densities?.requested && {
      one_body_density: rowsOf(densities.oneBody),
      two_body_density: all.map((p) => all.map((q) => twoBody(p, q))),
    }),
    double_factorization: factorization && {
      rank: factorization.factors.length,
      one_norm: factorization.oneNorm,
      threshold: factorization.threshold,
    },
    note: product.skipped,
  };
  return Object.fromEntries(Object.entries(section).filter(([, value]) => value !== undefined));
}

export function presentClassical(product: ClassicalProduct, earlier: Partial<Products>): Presentation {
  const active = earlier.active_space!;
  const section = sectionOf(product, active);
  const energies = (["casci", "sci", "mp2", "ccsd", "nevpt2", "ac0"] as const).flatMap((method) =>
    section[method] === undefined ? [] : [`${method.toUpperCase()} ${section[method].toFixed(8)} Ha`],
  );
  const { worker, skipped } = product;
  return {
    headline: [
      ...energies,
      ...(worker ? [`${worker.name} ${worker.energy.toFixed(8)} Ha`] : []),
      ...(skipped ? ["CASCI skipped: too large"] : []),
    ].join(", "),
    sections: { classical: section },
    exhibits: () => classicalExhibits(product, active),
  };
}
