// The ansatzes that are built from coupled-cluster amplitudes.
import { binomial } from "../../chemistry/ci/size";
import type * as Builders from "../../quantum/ansatz/coupled-cluster";
import type { CheckContext, Forecast, OrbitalCounts, RunContext } from "../framework/contexts";
import { defineChoice } from "../framework/stage";
import type { AnsatzProduct } from "./product";
import {
  forecastParameters,
  LAYERS,
  type ParameterCount,
  requireFewParameters,
  SEED,
  START,
  SYMMETRY,
  TAPER_SPIN_ONLY,
  tapersEverySymmetry,
} from "./settings";

const singles = ({ orbitals, alpha, beta }: OrbitalCounts): number =>
  alpha * (orbitals - alpha) + beta * (orbitals - beta);

function doubles({ orbitals, alpha, beta }: OrbitalCounts): number {
  const sameSpin = (electrons: number): number => binomial(electrons, 2) * binomial(orbitals - electrons, 2);
  return alpha * (orbitals - alpha) * beta * (orbitals - beta) + sameSpin(alpha) + sameSpin(beta);
}

const singlesAndDoubles: ParameterCount = (shape) => singles(shape) + doubles(shape);
const pairs: ParameterCount = ({ orbitals, alpha, beta }) => beta * (orbitals - alpha);
const pairLayers =
  (layers: number): ParameterCount =>
  (shape) =>
    2 * layers * binomial(shape.orbitals, 2);

function checkExcitations(symmetry: boolean, count: ParameterCount, context: CheckContext): Forecast | undefined {
  const tapered = tapersEverySymmetry(context);
  if (!symmetry && tapered) {
    context.warn({
      code: "excitations-tapered",
      message:
        "`taper = all` leaves no qubits for the excitations that symmetry forbids, so they are left out all the same. Taper by spin only to keep them.",
      at: { setting: "symmetry" },
      fixes: [TAPER_SPIN_ONLY],
    });
  }
  return forecastParameters(context, count, !symmetry && !tapered);
}

async function prepare(
  { symmetry = true, start }: { readonly symmetry?: boolean; readonly start: keyof typeof START.type.words },
  count: ParameterCount,
  context: RunContext,
): Promise<{ build: typeof Builders; counts: OrbitalCounts; options: Builders.ClusterOptions }> {
  const { hamiltonian, encoding } = context.product("mapping");
  requireFewParameters(hamiltonian, count);
  const { startingAmplitudes } = await import("./amplitudes");
  const symmetries = symmetry ? encoding.symmetries : encoding.tapered;
  return {
    build: await import("../../quantum/ansatz/coupled-cluster"),
    counts: hamiltonian,
    options: {
      symmetries,
      order: encoding.order,
      amplitudeOf: startingAmplitudes(
        hamiltonian,
        start,
        context,
        context.optionalProduct("classical")?.ccsd?.amplitudes,
      ),
    },
  };
}

export const uccsdChoice = defineChoice({
  name: "uccsd",
  summary: "Unitary coupled cluster with singles and doubles",
  help: "One Trotter step of all single and double excitations out of the reference, each with its own angle. Close to CASCI unless several bonds are broken.",
  settings: { symmetry: SYMMETRY, start: START },
  check: ({ symmetry }, context) => checkExcitations(symmetry, singlesAndDoubles, context),
  async run(settings, context): Promise<AnsatzProduct> {
    const { build, counts, options } = await prepare(settings, singlesAndDoubles, context);
    return { title: "UCCSD", ansatz: build.uccsd(counts, options), mayStartAtZero: true };
  },
});

export const uccdChoice = defineChoice({
  name: "uccd",
  summary: "Unitary coupled cluster with doubles only",
  help: "UCCSD without its singles. They matter little in Hartree-Fock or CASSCF orbitals.",
  settings: { symmetry: SYMMETRY, start: START },
  check: ({ symmetry }, context) => checkExcitations(symmetry, doubles, context),
  async run(settings, context): Promise<AnsatzProduct> {
    const { build, counts, options } = await prepare(settings, doubles, context);
    return { title: "UCCD", ansatz: build.uccd(counts, options), mayStartAtZero: true };
  },
});

export const puccdChoice = defineChoice({
  name: "puccd",
  summary: "Pair UCCD: electrons move two by two",
  help: "Only the doubles that move both electrons of one orbital into an empty one. The circuit is short and holds the correlation within each pair, but none between pairs.",
  settings: { start: START },
  check: (_, context) => forecastParameters(context, pairs, true),
  async run(settings, context): Promise<AnsatzProduct> {
    const { build, counts, options } = await prepare(settings, pairs, context);
    return { title: "Pair UCCD", ansatz: build.pairUccd(counts, options), mayStartAtZero: true };
  },
});

export const kupccgsdChoice = defineChoice({
  name: "kupccgsd",
  summary: "k layers of paired doubles and singles between all orbitals",
  help: "k-UpCCGSD (Lee, Huggins, Head-Gordon and Whaley, J. Chem. Theory Comput. 15, 311, 2019). It has local minima: try `algorithm vqe { starts = 8 }`. Much of its power comes from singles that mix irreps, so try `symmetry = false` too.",
  settings: {
    layers: LAYERS,
    symmetry: { ...SYMMETRY, help: "Leaves out the singles between orbitals of different irreps." },
    start: START,
    seed: SEED,
  },
  check: ({ symmetry, layers }, context) => checkExcitations(symmetry, pairLayers(layers), context),
  async run(settings, context): Promise<AnsatzProduct> {
    const { layers, seed } = settings;
    const { build, counts, options } = await prepare(settings, pairLayers(layers), context);
    return { title: `${layers}-UpCCGSD`, ansatz: build.kUpCcgsd(counts, layers, seed, options) };
  },
});

const jastrowLayers =
  (layers: number): ParameterCount =>
  ({ orbitals }) =>
    (layers + 1) * orbitals ** 2 + layers * (2 * orbitals - 1);

export const lucjChoice = defineChoice({
  name: "lucj",
  summary: "Local unitary cluster Jastrow",
  help: "Orbital rotations between layers of phases that join only neighbouring qubits, started from the factorised doubles amplitudes (Motta et al., Chem. Sci. 14, 11213, 2023). Its rotations mix irreps, so it cannot follow `taper = all`.",
  settings: { layers: LAYERS, start: START, seed: SEED },
  check({ layers }, context) {
    if (tapersEverySymmetry(context)) {
      context.error({
        code: "ansatz-breaks-taper",
        message:
          "LUCJ mixes orbitals of different irreps, which the qubits left by `taper = all` cannot do. Use `taper = spin`.",
        fixes: [TAPER_SPIN_ONLY],
      });
    }
    return forecastParameters(context, jastrowLayers(layers), true);
  },
  async run(settings, context): Promise<AnsatzProduct> {
    const { counts, options } = await prepare(settings, jastrowLayers(settings.layers), context);
    const { lucj } = await import("../../quantum/ansatz/lucj");
    return { title: "LUCJ", ansatz: lucj(counts, settings.layers, settings.seed, options.amplitudeOf) };
  },
});
