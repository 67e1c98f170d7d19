// The registry in Markdown, for hover, completion and the reference page.
import type { Setting } from "../stages/framework/settings";
import type { Choice, Stage } from "../stages/framework/stage";
import type { Signature } from "../stages/framework/value-types";
import { describeType, formLabel, optionsOf } from "./values/describe-type";
import { listed } from "./wording";

/** Inline code that no text can break out of. */
export function code(text: string): string {
  return `\`${text.replaceAll("`", "'")}\``;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** A setting's value as the stage receives it, in the language's own spelling. */
function sourceOf(value: unknown, isQuoted: boolean): string {
  if (Array.isArray(value)) return `[${value.map((item) => sourceOf(item, isQuoted)).join(", ")}]`;
  if (typeof value === "number" && value !== 0 && Math.abs(value) < 0.01) return value.toExponential();
  return typeof value === "string" && !isQuoted ? value : JSON.stringify(value);
}

export function defaultSource({ default: value, type }: Setting): string | undefined {
  const isQuoted = optionsOf(type).every(({ kind }) => kind === "text" || kind === "path" || kind === "basis");
  return value === undefined ? undefined : sourceOf(value, isQuoted);
}

/** What happens when a setting is left out. */
export function describeDefault(setting: Setting): string | undefined {
  const source = defaultSource(setting);
  return source === undefined ? setting.otherwise : code(source);
}

export function settingSource(name: string, { type }: Setting, value: string): string {
  return type.kind === "rows" ? `${name} ${value}` : `${name} = ${value}`;
}

export function settingDocumentation(name: string, setting: Setting): string {
  const { help, type, required, example } = setting;
  const otherwise = describeDefault(setting);
  return paragraphs(
    help,
    `Takes ${describeType(type, code)}.${required ? " Required." : otherwise ? ` Default: ${otherwise}.` : ""}`,
    example !== undefined && `\`\`\`qchem\n${settingSource(name, setting, example)}\n\`\`\``,
  );
}

function settingNames(choice: Choice<unknown>): string | false {
  const names = Object.keys(choice.settings);
  return names.length > 0 && `Settings: ${names.map(code).join(", ")}.`;
}

export function choiceDocumentation(choice: Choice<unknown>): string {
  return paragraphs(choice.help, settingNames(choice));
}

export function stageDocumentation({ help, head, choices }: Stage): string {
  if (head !== "choice") return paragraphs(help, choices[0].help !== help && choices[0].help, settingNames(choices[0]));
  const names = choices.map(({ name }, i) => `${code(name)}${i === 0 ? " (default)" : ""}`);
  return paragraphs(help, `Choices: ${listed(names, "and")}.`);
}

export function formDocumentation(name: string, { help, parameters }: Signature): string {
  const lines = parameters.map((parameter) => `- ${code(parameter.name)}: ${parameter.help}`);
  return paragraphs(code(formLabel(name, parameters)), help, lines.join("\n"));
}

export const KEYWORD_HELP = {
  let: "Names a value, for use anywhere in the workflow: `let r = 0.96`.",
  scan:
    "Runs the workflow for each value of a list or range: `scan r = 0.8 to 2.0 step 0.1`. " +
    "Several scans form a grid, the last varying fastest.",
} as const;
