import { hamiltonianOf } from "../../../chemistry/active-space/build";
import { splitSets } from "../../../chemistry/active-space/degeneracy";
import { closestCandidate, dipoleError, ZERO_DIPOLE } from "../../../chemistry/active-space/dipole-rule";
import {
  activeFilling,
  activeShape,
  partitionOf,
  windowFault,
  windowOf,
} from "../../../chemistry/active-space/partition";
import { frozenCount, ownAtoms } from "../../../chemistry/active-space/shells";
import { stateDipoles } from "../../../chemistry/active-space/state-dipoles";
import { casscf } from "../../../chemistry/casscf/casscf";
import { solveCasci } from "../../../chemistry/ci/casci";
import { oneBodyDensity } from "../../../chemistry/ci/densities";
import { totalStates } from "../../../chemistry/ci/size";
import type { StartingPoint } from "../../../chemistry/orbitals/starting-point";
import { range } from "../../../numerics/matrix";
import type { TableExhibit } from "../../../protocol/exhibits";
import type { DipoleCandidate } from "../../../protocol/sections/active-space";
import { ComputeError, InputError } from "../../../support/errors";
import { warningsOnly } from "../../../support/monitor";
import { exactObstacle, requireCasci } from "../../classical/casci-size";
import type { RunContext } from "../../framework/contexts";
import { type Selection, shapeOf } from "../selector";
import { mostOrbitals } from "./budget";
import { candidatesFix, comparedStates, type DipoleValues, rootCount, type Window } from "./dipole";
import { centredMagnitude, referenceOf } from "./dipole-reference";
import { warnOfSplitSets } from "./split-sets";

type Solved = Pick<Selection, "start" | "active" | "casscf"> & { readonly summary: DipoleCandidate };

const DEFAULT_QUBITS = 16;

/** The smallest spaces match a dipole by accident, so they are tried only when there is no other. */
const FEWEST_ORBITALS = 4;

/** Converged dipoles of one state agree to this, in debye. */
const SAME_DIPOLE = 1e-5;

/** A best error above this, in debye, casts doubt on the reference or on the order of the states. */
const POOR_MATCH = 1;

function defaultCandidates(settings: DipoleValues, start: StartingPoint, { memoryBytes }: RunContext): Window[] {
  const whole = shapeOf(start);
  const frozen = frozenCount(ownAtoms(start.meanField!.system), start);
  const roots = rootCount(settings);
  const open = start.alpha - start.beta;
  const most = Math.min(whole.orbitals, mostOrbitals(settings.qubits ?? Math.max(DEFAULT_QUBITS, 2 * open + 4)));
  const sound = range(2, most + 1)
    .flatMap((orbitals) => range(1, 2 * orbitals).map((electrons): Window => [electrons, orbitals]))
    .filter((window) => {
      if (windowFault(whole, ...window)) return false;
      const active = windowOf(whole, ...window);
      const fits = !exactObstacle(activeFilling(start, start.orbitals.symmetry, active), roots, memoryBytes);
      return (
        fits &&
        active[0] >= frozen &&
        totalStates(activeShape(start, active)) > roots &&
        splitSets(start, active).length === 0
      );
    });
  const balanced = sound.filter(
    ([electrons, orbitals]) => orbitals >= FEWEST_ORBITALS && Math.abs(electrons - orbitals) <= 2,
  );
  if (sound.length > 0) return balanced.length > 1 ? balanced : sound;
  throw new InputError({
    code: "active-space-does-not-fit",
    message: `No space of up to ${2 * most} qubits has enough states and whole degenerate sets. Allow more qubits, or list the candidates.`,
  });
}

function solve(
  window: Window,
  reference: readonly number[],
  settings: DipoleValues,
  given: StartingPoint,
  context: RunContext,
): Solved {
  const active = windowOf(shapeOf(given), ...window);
  const partition = partitionOf(given, active);
  const states = rootCount(settings);
  requireCasci(activeFilling(given, given.orbitals.symmetry, active), states, context);
  const options = {
    states,
    stability: settings.stability,
    maxIterations: settings.max_iterations,
    monitor: warningsOnly(context),
  };
  const solution = settings.solver === "casscf" ? casscf(given, partition, options) : { start: given };
  const roots = solveCasci(hamiltonianOf(solution.start, active), { states });
  const densities = comparedStates(settings).map((state) => oneBodyDensity(roots[state].space, roots[state].vector));
  const dipoles = stateDipoles(given.meanField!.system, solution.start.orbitals, partition, densities).map((vector) =>
    centredMagnitude(given, vector),
  );
  const [electrons, orbitals] = window;
  return {
    ...solution,
    active,
    summary: { electrons, orbitals, energy: roots[0].energy, dipoles, error: dipoleError(dipoles, reference) },
  };
}

function candidateTable(
  candidates: readonly DipoleCandidate[],
  winner: number,
  reference: readonly number[],
  settings: DipoleValues,
): TableExhibit {
  const states = comparedStates(settings);
  const rule = states.some((state) => state > 0)
    ? "EDM-AS: the smallest worst error wins"
    : "GDM-AS: the nearest dipole wins";
  return {
    kind: "table",
    title: "Candidate dipoles",
    note: `${rule}. Each candidate was solved by ${settings.solver.toUpperCase()}. An ion's dipole is about its centre of nuclear charge.`,
    columns: [
      { heading: "Electrons, orbitals" },
      { heading: "Ground state", unit: "Ha", decimals: 6 },
      ...states.map((state) => ({ heading: `Dipole of state ${state}`, unit: "D", decimals: 4 })),
      { heading: "Error", unit: "D", decimals: 4, bars: true },
    ],
    rows: [
      ["Reference", null, ...reference, null],
      ...candidates.map(({ electrons, orbitals, energy, dipoles, error }) => [
        `(${electrons},${orbitals})`,
        energy,
        ...dipoles,
        error,
      ]),
    ],
    marked: [winner + 1],
  };
}

function review(candidates: readonly DipoleCandidate[], best: DipoleCandidate, { warn }: RunContext): void {
  if (candidates.every(({ dipoles }) => dipoles.every((dipole) => dipole < ZERO_DIPOLE))) {
    warn({
      code: "dipole-zero",
      message:
        "Symmetry makes this molecule's dipole zero in every candidate, so the choice among them means nothing. Choose by entropy instead.",
      fixes: [
        {
          title: "Choose by entropy",
          choice: "entropy",
          settings: { reference: null, candidates: null, solver: null, excited_states: null },
        },
      ],
    });
  } else if (best.error > POOR_MATCH) {
    const message = `The best candidate is still ${best.error.toFixed(2)} D from the reference. Check that it is in debye, and for the same states.`;
    warn({ code: "dipole-reference", message, at: { setting: "reference" } });
  }
}

export async function selectByDipole(
  settings: DipoleValues,
  start: StartingPoint,
  context: RunContext,
): Promise<Selection> {
  const reference = await referenceOf(settings, start, context);
  const listed = settings.candidates ?? defaultCandidates(settings, start, context);
  const windows = listed.filter(([, orbitals]) => orbitals <= mostOrbitals(settings.qubits));
  const solved: Solved[] = [];
  for (const [index, window] of windows.entries()) {
    const name = `(${window.join(",")})`;
    context.progress({ message: `Candidate ${name}`, fraction: index / windows.length });
    try {
      solved.push(solve(window, reference, settings, start, context));
      context.log(
        `${name}: ${solved
          .at(-1)
          .summary.dipoles.map((dipole) => dipole.toFixed(4))
          .join(", ")} D`,
      );
    } catch (error) {
      if (!(error instanceof ComputeError) || (solved.length === 0 && index === windows.length - 1)) throw error;
      context.warn({
        ...error.problem,
        code: "candidate-dropped",
        message: `The candidate ${name} was dropped. ${error.message}`,
      });
    }
  }

  const candidates = solved.map(({ summary }) => summary);
  const winner = closestCandidate(
    candidates.map(({ error }) => error),
    SAME_DIPOLE,
  );
  const { summary: best, ...selection } = solved[winner];
  review(candidates, best, context);
  warnOfSplitSets(start, selection.active, context, "candidates", (_, others) => {
    const { alpha, beta, orbitals } = activeShape(start, others);
    const replaced = listed.map((each): Window =>
      each[0] === best.electrons && each[1] === best.orbitals ? [alpha + beta, orbitals] : each,
    );
    return candidatesFix(`Try [${alpha + beta}, ${orbitals}] in its place`, replaced);
  });
  return {
    ...selection,
    before: start,
    reason: () => `in the candidate nearest the reference, ${best.error.toFixed(4)} D from it`,
    evidence: {
      section: { reference_dipoles: reference, candidates },
      exhibits: [candidateTable(candidates, winner, reference, settings)],
    },
  };
}
