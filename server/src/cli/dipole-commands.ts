// `gdm-as` and `edm-as`, with the flags of DM-AS Chooser.
import { type Command, InvalidArgumentError, Option } from "commander";

const DEFAULT_STATES = [1, 2, 3];

function addState(text: string, earlier: number[]): number[] {
  const states = earlier === DEFAULT_STATES ? [] : earlier;
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("A state is a whole number, with 0 for the ground state.");
  if (states.includes(Number(text))) throw new InvalidArgumentError("That state is named twice.");
  return [...states, Number(text)];
}

interface ExcitedOptions {
  readonly mrFiles: string[];
  readonly states: number[];
  readonly tddftFiles?: string[];
  readonly refDipoles?: string[];
}

export function mountDipoleCommands(program: Command): void {
  const candidates = [
    "-m, --mr-files <files...>",
    "a CSV file or an OpenMolcas log for each candidate, named as in 6-6.log",
  ] as const;
  program
    .command("gdm-as")
    .description("choose the active space whose ground-state dipole is nearest a reference")
    .requiredOption(...candidates)
    .requiredOption("-r, --ref-dipole <number or file>", "debye, a CSV file or a Gaussian log")
    .action(async ({ mrFiles, refDipole }: { mrFiles: string[]; refDipole: string }) =>
      (await import("./dipole-choice")).chooseByDipole(mrFiles, [refDipole], undefined),
    );

  program
    .command("edm-as")
    .description("choose the active space with the smallest worst error in excited-state dipoles")
    .requiredOption(...candidates)
    .addOption(
      new Option("-S, --states <states...>", "the states to compare; 0 is the ground state")
        .argParser(addState)
        .default(DEFAULT_STATES, "1 2 3"),
    )
    .option("-t, --tddft-files <numbers or files...>", "a reference for each state, in order, or one table of them all")
    .addOption(new Option("-r, --ref-dipoles <numbers or files...>", "the same as -t").conflicts("tddftFiles"))
    .action(async ({ mrFiles, states, tddftFiles, refDipoles }: ExcitedOptions, command: Command) => {
      const references = tddftFiles ?? refDipoles ?? command.error("error: give the reference dipoles with -t");
      (await import("./dipole-choice")).chooseByDipole(mrFiles, references, states);
    });
}
