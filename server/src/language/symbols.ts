// The places where variables are defined and used.
import type { Analysis } from "./analyze";
import { walkAll } from "./check/variables";
import { touches } from "./fault";
import type { Definition, Word } from "./syntax/tree";

/** Every name in an expression that stands for a variable. */
export function variableUses({ syntax, definitions, first }: Analysis): Word[] {
  const uses: Word[] = [];
  walkAll(syntax.statements, (node) => {
    if (node.kind !== "name" || !definitions.has(node.text)) return;
    if (!first.scope.namesReadAsWords.has(node.span.start)) uses.push(node);
  });
  return uses;
}

interface VariableAtCursor {
  readonly word: Word;
  readonly definition: Definition;
  readonly uses: readonly Word[];
}

export function variableAt(analysis: Analysis, offset: number): VariableAtCursor | undefined {
  const uses = variableUses(analysis);
  const names = [...analysis.definitions.values()].map(({ name }) => name);
  const word = [...names, ...uses].find(({ span }) => touches(span, offset));
  const definition = word && analysis.definitions.get(word.text);
  return definition && { word, definition, uses: uses.filter(({ text }) => text === word.text) };
}
