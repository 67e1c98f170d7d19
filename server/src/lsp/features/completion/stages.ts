import { CompletionItemKind } from "vscode-languageserver";
import type { Analysis } from "../../../language/analyze";
import { namedChoices } from "../../../language/check/choose";
import type { Cursor, StageAtCursor } from "../../../language/cursor";
import { choiceDocumentation, KEYWORD_HELP, paragraphs, stageDocumentation } from "../../../language/documentation";
import { lineEnd } from "../../../language/text-lines";
import type { Choice, Stage } from "../../../stages/framework/stage";
import type { OpenWorkflow } from "../../open-workflow";
import { basisOffers, elementsOf } from "./chemistry";
import { type Offer, plainText } from "./offer";
import { exampleSnippet, settingSnippet } from "./settings";
import { MOLECULES, type Starter, WORKFLOWS } from "./starters";

function isLastOnLine({ syntax: { text } }: Analysis, { span }: Cursor): boolean {
  return /^\s*(?:#|$)/.test(text.slice(span.end, lineEnd(text, span.end)));
}

/** The choice's name, with a place for each setting that it needs. */
function choiceSnippet({ name, settings }: Choice<unknown>): Pick<Offer, "snippet" | "leadsOn"> {
  const required = Object.entries(settings).filter(([, setting]) => setting.required);
  const parts = required.map(([key, setting], i) => {
    const isTypical = setting.example !== undefined && setting.type.kind !== "path";
    return isTypical
      ? { snippet: exampleSnippet(key, setting.example, i + 1), leadsOn: false }
      : settingSnippet(key, setting, i + 1);
  });
  const body = parts.length > 0 ? ` { ${parts.map(({ snippet }) => snippet).join(", ")} }` : "";
  return { snippet: name + body, leadsOn: parts.at(0)?.leadsOn };
}

function choiceOffer(choice: Choice<unknown>, withSettings: boolean): Offer {
  const { name: label, summary } = choice;
  const documentation = choiceDocumentation(choice);
  return {
    label,
    kind: CompletionItemKind.EnumMember,
    summary,
    documentation,
    ...(withSettings && choiceSnippet(choice)),
  };
}

function starterOffer(starter: Starter): Offer {
  const documentation = paragraphs(starter.summary, `\`\`\`qchem\n${plainText(starter.snippet)}\n\`\`\``);
  return { ...starter, summary: undefined, kind: CompletionItemKind.Snippet, documentation };
}

function keywordOffer(stage: Stage, isWhole: boolean): Offer {
  const { name, head, summary, choices } = stage;
  const offer = { label: name, kind: CompletionItemKind.Module, summary, documentation: stageDocumentation(stage) };
  if (!isWhole) return offer;
  if (head === "free-name") return { ...offer, snippet: `${name} {\n  $1\n}`, leadsOn: true };
  if (head !== "none") return { ...offer, snippet: `${name} `, leadsOn: true };
  const hasRequired = Object.values(choices[0].settings).some(({ required }) => required);
  return {
    ...offer,
    ...(hasRequired ? choiceSnippet({ ...choices[0], name }) : { snippet: `${name} { $1 }`, leadsOn: true }),
  };
}

function wholeStageOffers(stage: Stage): Offer[] {
  const { name, head, choices } = stage;
  const starters = Object.entries(head === "free-name" ? MOLECULES : {}).flatMap(([setting, starter]) =>
    setting in choices[0].settings ? [starterOffer(starter)] : [],
  );
  const named = namedChoices(stage).map((choice) => {
    const offer = choiceOffer(choice, true);
    return {
      ...offer,
      kind: CompletionItemKind.Snippet,
      label: `${name} ${choice.name}`,
      snippet: `${name} ${offer.snippet}`,
    };
  });
  return [...starters, ...named];
}

/** The stages that may still be written: missing ones, then those after the last written, then the rest. */
function openStages(analysis: Analysis, { span }: Cursor): Stage[] {
  const { stages } = analysis;
  const written = analysis.blocks.filter(({ node }) => node.span.start !== span.start).map(({ stage }) => stage);
  const conflicts = (stage: Stage): boolean =>
    written.some((other) => other.replaces?.includes(stage.name) || stage.replaces?.includes(other.name));
  const furthest = Math.max(...written.map((stage) => stages.indexOf(stage)).slice(0, 100));
  const isUsual = ({ name, whenOmitted }: Stage): boolean => whenOmitted === "default" && name !== "scf";
  const rank = (stage: Stage): number => {
    if (stage.whenOmitted === "error") return 0;
    return stages.indexOf(stage) < furthest ? 3 : isUsual(stage) ? 1 : 2;
  };
  const open = stages.filter((stage) => (stage.repeatable || !written.includes(stage)) && !conflicts(stage));
  return open.sort((a, b) => rank(a) - rank(b));
}

export function statementOffers({ analysis }: OpenWorkflow, cursor: Cursor): Offer[] {
  const isWhole = isLastOnLine(analysis, cursor);
  const stages = openStages(analysis, cursor);
  const keyword = (label: "let" | "scan", summary: string, snippet: string): Offer => ({
    ...{ label, kind: CompletionItemKind.Keyword, summary, documentation: KEYWORD_HELP[label] },
    ...(isWhole && { snippet }),
  });
  const isEmpty = analysis.syntax.statements.every(({ span }) => span.start === cursor.span.start);
  return [
    ...(isEmpty && isWhole ? WORKFLOWS.map(starterOffer) : []),
    ...stages.map((stage) => keywordOffer(stage, isWhole)),
    keyword("let", "Names a value.", "let ${1:r} = ${2:1.0}"),
    keyword("scan", "Repeats the run over a range or a list.", "scan ${1:r} = ${2:0.8} to ${3:2.0} step ${4:0.1}"),
    ...(isWhole ? stages.flatMap(wholeStageOffers) : []),
  ];
}

export function headOffers(workflow: OpenWorkflow, cursor: Cursor, { stage, node }: StageAtCursor): Offer[] {
  const { analysis } = workflow;
  if (!stage || (stage.head !== "basis-name" && namedChoices(stage).length === 0)) return [];
  const own =
    stage.head === "basis-name"
      ? basisOffers(elementsOf(workflow))
      : namedChoices(stage).map((choice) => choiceOffer(choice, !node.body && isLastOnLine(analysis, cursor)));
  const variables = [...analysis.definitions.values()].flatMap(({ name }): Offer[] => {
    const { kind } = analysis.first.scope.variable(name);
    const offer = { label: `(${name.text})`, filter: name.text, kind: CompletionItemKind.Variable };
    return kind === "text" || kind === "word" ? [offer] : [];
  });
  return [...own, ...variables];
}
