// Positions that a worker gives, in angstrom whatever the molecule's units.
import type { Molecule } from "../../../chemistry/geometry/molecule";
import { nearestNeighbours } from "../../../chemistry/geometry/neighbours";
import { scale } from "../../../chemistry/geometry/vectors";
import { ANGSTROM_PER_BOHR } from "../../../protocol/units";
import type { RunContext } from "../../../stages/framework/contexts";
import { closeContacts, periodicContact, unitsProblem } from "../../../stages/molecule/distances";
import { counted } from "../../../support/quantities";
import { runnerProblem } from "../../faults";
import { listOf, numbers } from "../json";
import { type Answer, builtInChoice, delegate, unusable } from "../role";

export function movedMolecule({ port, draft }: Answer, { warn }: RunContext): Molecule {
  const given = draft as Molecule;
  const positions = port("positions", listOf(numbers(3)), "a list of [x, y, z]");
  if (positions.length !== given.atoms.length) {
    unusable(`It has ${counted(positions.length, "position")} for ${counted(given.atoms.length, "atom")}.`);
  }
  const atoms = positions.map(([x, y, z], k) => ({
    ...given.atoms[k],
    position: scale([x, y, z], 1 / ANGSTROM_PER_BOHR),
  }));
  const molecule = { ...given, atoms };
  const nearest = atoms.length > 1 ? nearestNeighbours(atoms) : [];
  for (const { overlaps, problem } of [periodicContact(molecule) ?? [], closeContacts(atoms, nearest)].flat()) {
    if (overlaps) unusable(problem.message);
    warn({ code: problem.code, message: problem.message });
  }
  if (atoms.length > 1 && unitsProblem(atoms, nearest, "angstrom")) {
    warn(runnerProblem("worker-doubtful", "The worker's positions look like bohr. They are read as angstrom."));
  }
  return molecule;
}

export function placedCharges({ port }: Answer, context: RunContext): unknown {
  const charges = port("charges", listOf(numbers(4)), "a list of [q, x, y, z]");
  const inAngstrom = { ...context, configuration: () => undefined };
  // The built-in choice checks its charges before a run, when a worker's are not yet known.
  builtInChoice("environment", "point_charges").check?.(
    { charges },
    {
      ...inAngstrom,
      forecast: { molecule: context.optionalProduct("molecule") },
      hint() {},
      error: ({ message }) => unusable(message),
      warn: ({ code, message }) => context.warn({ code, message }),
    },
  );
  return delegate("environment", "point_charges", { charges }, inAngstrom);
}
