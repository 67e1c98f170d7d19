import { posix } from "node:path";
import { STAGE_NAMES, type StageName } from "../../protocol/stage-names";
import { InputError } from "../../support/errors";
import { counted } from "../../support/quantities";
import type { CheckContext, RunContext } from "../framework/contexts";
import { placed } from "../framework/placed";
import type { Setting, Settings, SettingValues } from "../framework/settings";
import type { Choice, Stage } from "../framework/stage";
import type { Products } from "../products";
import { cannotExport, type ExportFormat } from "./format";
import { EXPORT_FORMATS } from "./formats";

const NEEDS: readonly StageName[] = [
  "molecule",
  "scf",
  "orbitals",
  "active_space",
  "mapping",
  "ansatz",
  "algorithm",
  "compile",
  "backend",
];

const SETTINGS: Settings = Object.fromEntries(
  Object.entries(EXPORT_FORMATS).flatMap(([name, { help, extensions, options = {} }]): [string, Setting][] => [
    [
      name,
      {
        type: { kind: "path", access: "write", extensions },
        help,
        example: `"${name === extensions[0] ? "result" : name}.${extensions[0]}"`,
      },
    ],
    ...Object.entries(options),
  ]),
);

function requested(settings: SettingValues): { name: string; path: string; format: ExportFormat }[] {
  return Object.entries(EXPORT_FORMATS).flatMap(([name, format]) => {
    const path = settings[name];
    return typeof path === "string" ? [{ name, path, format }] : [];
  });
}

function check(settings: SettingValues, context: CheckContext): undefined {
  const files = requested(settings);
  if (files.length === 0) {
    const fixes = [{ title: "Remove export", removeStage: true } as const];
    context.warn({
      code: "nothing-exported",
      message: 'export names no file. Give a format a path, as in xyz = "result.xyz".',
      fixes,
    });
  }
  for (const [name, { options = {} }] of Object.entries(EXPORT_FORMATS)) {
    const idle = Object.keys(options).filter(
      (option) => !(name in settings) && context.self.writtenSettings.includes(option),
    );
    for (const setting of idle)
      context.warn({ code: "nothing-exported", message: `${setting} has no effect without ${name}.`, at: { setting } });
  }
  // Windows and macOS ignore letter case in paths.
  const keys = files.map(({ path }) => posix.normalize(path.replaceAll("\\", "/")).toLowerCase());
  for (const [index, { name, path, format }] of files.entries()) {
    placed({ setting: name }, () => {
      const first = keys.indexOf(keys[index]);
      if (first < index)
        cannotExport(`${files[first].name} also writes "${path}". Give each format a file of its own.`);
      const needsMolecule = format.text && (format.reach === "molecule" || format.reach === "scf");
      if (needsMolecule && context.configuration("hamiltonian"))
        cannotExport(`${name} needs a molecule, but this workflow starts from integrals.`);
      if (context.configuration("fragments") && STAGE_NAMES.indexOf(format.reach) > STAGE_NAMES.indexOf("fragments")) {
        cannotExport(
          `With fragments there is no one ${name} file: each fragment has its own problem. Open a fragment's circuit from the run panel.`,
        );
      }
      if (format.reach === "scf" && context.forecast.molecule?.cell)
        cannotExport(`${name} cannot hold the orbitals of a crystal. Export fcidump for its integrals.`);
      format.check?.(settings, context);
    });
  }
}

async function run(settings: SettingValues, context: RunContext): Promise<Products["export"]> {
  const products: Partial<Products> = Object.fromEntries(NEEDS.map((name) => [name, context.optionalProduct(name)]));
  const written = [];
  for (const { name, path, format } of requested(settings)) {
    try {
      context.progress({ message: `Writing ${path}` });
      const text = await (format.bytes?.(products, context) ?? format.text?.(products, settings, context.memoryBytes));
      written.push({ format: name, path: text === undefined ? path : context.writeFile(path, text) });
    } catch (error) {
      throw error instanceof InputError ? new InputError({ at: { setting: name }, ...error.problem }) : error;
    }
  }
  return written;
}

const summary = "Writes files for other programs.";
const help =
  "Give each format that you want a path. The workflow runs as far as those formats need. " +
  "In a scan, each point writes its own numbered file: `h2-01.xyz`, `h2-02.xyz`.";

const files: Choice<Products["export"]> = { name: "export", summary, help, settings: SETTINGS, check, run };

export const exportStage: Stage<"export"> = {
  name: "export",
  summary,
  help,
  head: "none",
  choices: [files],
  whenOmitted: "skip",
  reach: (settings) =>
    STAGE_NAMES[Math.max(0, ...requested(settings).map(({ format }) => STAGE_NAMES.indexOf(format.reach)))],
  needs: NEEDS,
  hasEffects: true,
  codes: {
    "cannot-export": "A file cannot be written as asked.",
    "nothing-exported": "`export` names no file, or a setting belongs to a format that it does not write.",
  },
  present: (written) => ({
    headline: written.length === 1 ? written[0].path : counted(written.length, "file"),
    sections: {},
    exhibits: () => [
      {
        kind: "facts",
        title: "Exported files",
        facts: written.map(({ format, path }) => ({ label: format, value: path })),
      },
    ],
  }),
};
