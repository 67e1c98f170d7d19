// Checks a stage's settings against what its choice declares, and fills in the defaults.
import { atomicNumberOf, elementSymbol } from "../../chemistry/geometry/elements";
import type { Configuration } from "../../stages/framework/contexts";
import type { Setting } from "../../stages/framework/settings";
import type { Choice, Stage } from "../../stages/framework/stage";
import { removeLine } from "../edits/removal";
import { changeStage, headSpan } from "../edits/stage-edits";
import { error, type Fault, replacement } from "../fault";
import { MAX_FINDINGS } from "../limits";
import type { Syntax } from "../syntax/parse";
import type { SettingNode } from "../syntax/tree";
import { convert, Misfit } from "../values/convert";
import { describeType } from "../values/describe-type";
import type { Scope } from "../values/scope";
import { findKey, listed, quoted, sameWord, suggest } from "../wording";
import type { QuickFix } from "../workflow";
import { choiceTitle, choose, namedChoices } from "./choose";
import { adviseMove } from "./misplaced";
import { evaluateRows } from "./rows";
import type { Block } from "./stage-blocks";

export interface Configured {
  readonly stage: Stage;
  /** Absent for a stage that the workflow leaves to its default. */
  readonly block?: Block;
  /** Absent if the choice is unknown. */
  readonly choice?: Choice<unknown>;
  /** Absent if the stage has an error. */
  readonly configuration?: Configuration;
}

export interface Context {
  readonly syntax: Syntax;
  readonly stages: readonly Stage[];
  readonly scope: Scope;
}

/** A setting by a name in any letter case, with the name that the stage receives. */
export function findSetting(choice: Choice<unknown>, written: string): { name: string; setting: Setting } | undefined {
  const name = findKey(choice.settings, written);
  if (name !== undefined) return { name, setting: choice.settings[name] };
  const element = atomicNumberOf(written);
  return choice.perElement && element ? { name: elementSymbol(element), setting: choice.perElement } : undefined;
}

function defaultsOf(choice: Choice<unknown>): Record<string, unknown> {
  const withDefault = Object.entries(choice.settings).filter(([, setting]) => setting.default !== undefined);
  return Object.fromEntries(withDefault.map(([name, setting]) => [name, setting.default]));
}

export function configureDefault(stage: Stage): Configured {
  const [choice] = stage.choices;
  const configuration = { choice: choice.name, settings: defaultsOf(choice), written: false, writtenSettings: [] };
  return { stage, choice, configuration };
}

function removal({ syntax }: Context, node: SettingNode): QuickFix {
  return { title: `Remove ${quoted(node.name.text)}`, edits: [removeLine(syntax.text, node.span)] };
}

function unknownSetting(node: SettingNode, block: Block, choice: Choice<unknown>, context: Context): Fault {
  const { stage } = block;
  const { text, span } = node.name;
  const title = choiceTitle(stage, choice);
  const owners = namedChoices(stage)
    .filter((other) => findKey(other.settings, text))
    .map((other) => other.name);
  if (owners.length > 0) {
    const switches = owners.map((owner) => ({
      title: `Use ${stage.name} ${owner}`,
      edits: changeStage(context.syntax, stage.name, block.node, { choice: owner }),
    }));
    const message = `${quoted(text)} has no meaning for ${title}. It is a setting of ${listed(owners, "and")}.`;
    return error("misplaced-setting", span, message, ...switches, removal(context, node));
  }
  if (sameWord(text, "spin") && stage.name === "molecule") {
    return error("unknown-setting", span, "Give the spin as 'multiplicity': 2S + 1, so 3 for a triplet.");
  }
  const move = adviseMove(context.syntax, node, context.stages);
  const names = Object.keys(choice.settings);
  const { advice, fix } = suggest(
    text,
    span,
    names,
    names.length > 0 ? `Its settings are ${listed(names, "and")}.` : "",
  );
  const message = `${title} has no setting ${quoted(text)}.${move ? ` ${move.advice}` : ""}${move && !fix ? "" : advice}`;
  return error("unknown-setting", span, message, fix, ...(move?.fixes ?? []), removal(context, node));
}

/** `file = water.xyz` and `O = 6-31G*` are no expressions, and their one fault is the missing quotes. */
function missingQuotes({ value }: SettingNode, { type }: Setting, { syntax, scope }: Context): Fault | undefined {
  const text = syntax.text.slice(value.span.start, value.span.end);
  if (!["path", "basis", "text"].includes(type.kind) || !/^[^"“”„'‘’{}\r\n]+$/.test(text)) return undefined;
  if (value.kind !== "invalid" && text.split(/[^\p{L}\p{N}_]+/u).some((name) => scope.has(name))) return undefined;
  if (value.kind === "name" || value.kind === "list") return undefined;
  const fix = replacement("Add quotes", value.span, `"${text}"`);
  return error("missing-quotes", value.span, `Write this in quotes: ${quoted(`"${text}"`).slice(1, -1)}.`, fix);
}

/** Undefined after a fault. */
function settingValue(node: SettingNode, name: string, setting: Setting, context: Context): unknown {
  const { scope, syntax } = context;
  const { value } = node;
  const { type } = setting;
  if (value.kind === "rows" && type.kind === "rows") return evaluateRows(value, name === "zmatrix", scope);
  const unquoted = missingQuotes(node, setting, context);
  if (unquoted) return scope.report(unquoted);
  if (value.kind === "invalid") return undefined;
  if (value.kind === "rows" || type.kind === "rows") {
    const form = type.kind === "rows" ? `${name} { … }` : `${name} = …`;
    return scope.report(error("wrong-type", node.name.span, `'${name}' takes ${describeType(type)}: write '${form}'.`));
  }
  const conversion = { scope, source: syntax.text, subject: `'${name}'` };
  const result = convert(scope.evaluate(value), type, conversion);
  return result instanceof Misfit ? result.report() : result;
}

function missingSettings(
  block: Block,
  choice: Choice<unknown>,
  written: readonly string[],
  { syntax }: Context,
): Fault | undefined {
  const missing = Object.entries(choice.settings).filter(([name, { required }]) => required && !written.includes(name));
  if (missing.length === 0) return undefined;
  const { stage, node } = block;
  const names = listed(
    missing.map(([name]) => `'${name}'`),
    "and",
  );
  const examples = missing.flatMap(([name, { example }]) => (example === undefined ? [] : [[name, example] as const]));
  const edits = changeStage(syntax, stage.name, node, { settings: Object.fromEntries(examples) });
  const fix = examples.length === missing.length ? { title: `Add ${names}`, edits } : undefined;
  const title = choiceTitle(stage, choice);
  return error("missing-setting", headSpan(node), `${title} needs ${names}.`, fix);
}

export function configure(block: Block, context: Context): Configured {
  const { stage, node } = block;
  const { scope, syntax } = context;
  const { choice, name, isValid } = choose(block, scope, context.stages);
  if (!choice) return { stage, block };
  const settings = defaultsOf(choice);
  const writtenSettings: string[] = [];
  let unknown = 0;
  let isSound = isValid;
  for (const written of node.body?.settings ?? []) {
    const found = findSetting(choice, written.name.text);
    if (!found) {
      if (unknown++ < MAX_FINDINGS) scope.report(unknownSetting(written, block, choice, context));
    } else if (writtenSettings.includes(found.name)) {
      scope.report(
        error("duplicate-setting", written.name.span, `'${found.name}' is set twice.`, removal(context, written)),
      );
      isSound = false;
    } else {
      writtenSettings.push(found.name);
      settings[found.name] = settingValue(written, found.name, found.setting, context);
      isSound &&= settings[found.name] !== undefined;
    }
  }
  // A misspelt or unreadable setting may be the one that seems to be missing.
  const isWhole =
    unknown === 0 && !syntax.faults.some(({ span }) => span.start >= node.span.start && span.start < node.span.end);
  const missing = isWhole ? missingSettings(block, choice, writtenSettings, context) : undefined;
  if (missing) scope.report(missing);
  if (!isSound || !isWhole || missing) return { stage, block, choice };
  const configuration = {
    choice: choice.name,
    ...(name !== undefined && { name }),
    settings,
    written: true,
    writtenSettings,
  };
  return { stage, block, choice, configuration };
}
