// The reference pages, as Markdown, from the registry and the language's own tables.
import { format } from "prettier";
import { LANGUAGE_CODES } from "../../server/src/language/codes";
import { code, describeDefault, paragraphs, settingSource } from "../../server/src/language/documentation";
import { describeType, formLabel, tupleLabel, typesWithin } from "../../server/src/language/values/describe-type";
import { CONSTANTS, FUNCTIONS } from "../../server/src/language/values/functions";
import { listed } from "../../server/src/language/wording";
import { RUNNER_CODES } from "../../server/src/runner/faults";
import type { Setting } from "../../server/src/stages/framework/settings";
import type { Choice, Stage } from "../../server/src/stages/framework/stage";
import type { Parameter, ValueType } from "../../server/src/stages/framework/value-types";
import { STAGES } from "../../server/src/stages/registry";

const GENERATED = "<!-- Written by `npm run docs`. Change the registry, not this file. -->";

const oneLine = (markdown: string): string => markdown.replace(/\s*\n\s*/g, " ");

/** Unpadded, so that a change to one row changes one line. */
function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => oneLine(cell).replaceAll("|", "\\|")).join(" | ")} |`;
  return ["<!-- prettier-ignore -->", ...[head, head.map(() => "---"), ...rows].map(line)].join("\n");
}

function parameterItems(parameters: readonly Parameter[]): string[] {
  return parameters.map(({ name, help, type }) => `  - ${code(name)} (${describeType(type, code)}): ${oneLine(help)}`);
}

/** The meaning of each word, form and place in a tuple that a type takes. */
function valueItems(type: ValueType): string[] {
  const items = typesWithin(type).flatMap((each): string[] => {
    if (each.kind === "word")
      return Object.entries(each.words).map(([word, help]) => `- ${code(word)}: ${oneLine(help)}`);
    if (each.kind === "tuple") return [[`- ${code(tupleLabel(each.items))}`, ...parameterItems(each.items)].join("\n")];
    return Object.entries(each.kind === "call" ? each.functions : {}).map(([name, { help, parameters }]) =>
      [`- ${code(formLabel(name, parameters))}: ${oneLine(help)}`, ...parameterItems(parameters)].join("\n"),
    );
  });
  return [...new Set(items)];
}

function settingsSection(settings: readonly [string, Setting][]): string {
  const rows = settings.map(([name, setting]) => {
    const { type, help, required, example } = setting;
    const meaning = example === undefined ? help : `${help} Example: ${code(settingSource(name, setting, example))}.`;
    return [code(name), describeType(type, code), required ? "required" : (describeDefault(setting) ?? ""), meaning];
  });
  const values = settings.map(([name, { type }]) => {
    const items = valueItems(type);
    return items.length > 0 && `In ${code(name)}:\n\n${items.join("\n")}`;
  });
  return paragraphs(rows.length > 0 && table(["Setting", "Takes", "Default", "Meaning"], rows), ...values);
}

function settingsOf({ settings, perElement }: Choice<unknown>): [string, Setting][] {
  return Object.entries(perElement ? { ...settings, "<element>": perElement } : settings);
}

function stageSection({ name, help, head, choices }: Stage): string {
  const [first] = choices;
  if (head !== "choice")
    return paragraphs(`## ${name}`, help, first.help !== help && first.help, settingsSection(settingsOf(first)));
  const hasToo = (choice: Choice<unknown>, [key, setting]: [string, Setting]): boolean =>
    JSON.stringify(choice.settings[key]) === JSON.stringify(setting);
  const shared =
    choices.length > 1 ? settingsOf(first).filter((entry) => choices.every((choice) => hasToo(choice, entry))) : [];
  const sections = choices.map((choice) => {
    const own = settingsOf(choice).filter(([key]) => !shared.some(([other]) => other === key));
    const ownerOf = (entry: [string, Setting]): Choice<unknown> =>
      choices.find((each) => hasToo(each, entry)) ?? choice;
    const borrowed = [...new Set(own.map(ownerOf))]
      .filter((owner) => owner !== choice)
      .map((owner) => {
        const keys = own.filter((entry) => ownerOf(entry) === owner).map(([key]) => code(key));
        return `It has ${listed(keys, "and")} as ${code(owner.name)} does.`;
      });
    const described = settingsSection(own.filter((entry) => ownerOf(entry) === choice));
    return paragraphs(`### ${name} ${choice.name}`, choice.help, borrowed.join(" "), described);
  });
  return paragraphs(
    `## ${name}`,
    help,
    shared.length > 0 && "Every choice has these settings:",
    settingsSection(shared),
    ...sections,
  );
}

function referencePage(): string {
  const omitted = { default: "its default runs", skip: "passed over", error: "an error" };
  const overview = STAGES.map(({ name, summary, head, choices, whenOmitted }) => [
    `[${code(name)}](#${name})`,
    summary,
    head === "choice" ? choices.map((choice) => code(choice.name)).join(", ") : "",
    omitted[whenOmitted],
  ]);
  const functions = Object.entries(FUNCTIONS).map(([name, { parameters, help }]) => [
    code(`${name}(${parameters.join(", ")})`),
    help,
  ]);
  const constants = [...CONSTANTS].map(([name, { help }]) => [code(name), help]);
  return paragraphs(
    "# Language reference",
    GENERATED,
    "Every stage, choice and setting, in the order in which the stages run. The first choice is the default. " +
      "[The language](language.md) gives the grammar.",
    table(["Stage", "Gives", "Choices", "If left out before a later stage"], overview),
    ...STAGES.map(stageSection),
    "## Functions and constants",
    table(["Name", "Meaning"], [...functions, ...constants]),
  );
}

function diagnosticsPage(): string {
  const section = (title: string, codes: Readonly<Record<string, string>>): string | false => {
    const rows = Object.entries(codes).map(([name, meaning]) => [code(name), meaning]);
    return rows.length > 0 && paragraphs(`## ${title}`, table(["Code", "Meaning"], rows));
  };
  return paragraphs(
    "# Diagnostic codes",
    GENERATED,
    "Each error and warning has a code that stays the same between versions. Its message may change.",
    section("The language", LANGUAGE_CODES),
    section("Files and runs", RUNNER_CODES),
    ...STAGES.map(({ name, codes }) => section(name, codes)),
  );
}

/** By file name in docs/. */
export async function referencePages(): Promise<Record<string, string>> {
  const tidy = (markdown: string): Promise<string> => format(markdown, { parser: "markdown" });
  return {
    "language-reference.md": await tidy(referencePage()),
    "language-diagnostics.md": await tidy(diagnosticsPage()),
  };
}
