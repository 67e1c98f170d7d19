import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { ROOT } from "../../scripts/lib/project";
import { STAGE_NAMES } from "../../server/src/protocol/stage-names";

const read = (name: string) => readFileSync(join(ROOT, "syntaxes", name), "utf8");

describe("the TextMate grammar", () => {
  let grammar: textmate.IGrammar;

  before(async () => {
    await oniguruma.loadWASM(
      readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
    );
    const registry = new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      loadGrammar: async () => textmate.parseRawGrammar(read("qchem.tmLanguage.json"), "qchem.json"),
    });
    grammar = (await registry.loadGrammar("source.qchem"))!;
  });

  /** Each coloured token as "text:last part of its scope". */
  function colours(text: string) {
    let state = textmate.INITIAL;
    const found = text.split("\n").flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens
        .filter(({ scopes }) => !/^(source|meta|punctuation|keyword\.operator)/.test(scopes.at(-1)!))
        .map(
          ({ startIndex, endIndex, scopes }) =>
            `${line.slice(startIndex, endIndex)}:${scopes.at(-1)!.split(".").at(-2)}`,
        );
    });
    return found.join(" ");
  }

  it("knows every stage", () => {
    for (const name of STAGE_NAMES) assert.equal(colours(`${name.toUpperCase()} {}`), `${name.toUpperCase()}:stage`);
  });

  it("colours definitions", () => {
    assert.equal(
      colours("scan θ = 1D-3 to sin(pi) step 2 # c"),
      "scan:type θ:definition 1D-3:numeric to:range sin:function pi:language step:range 2:numeric # c:number-sign",
    );
  });

  it("takes a basis name or a molecule's name whole", () => {
    assert.equal(
      colours("basis 6-311++G(d,p); molecule para-benzyne {}"),
      "basis:stage 6-311++G(d,p):enummember molecule:stage para-benzyne:section",
    );
  });

  it("tells a setting from the stage of the same name, and a label from a variable", () => {
    assert.equal(
      colours('active_space cas { orbitals = "#" }'),
      'active_space:stage cas:enummember orbitals:property-name "#":double',
    );
    assert.equal(
      colours("molecule { atoms {\n 8 r; C1 -.5 # c\n} }\nscf"),
      "molecule:stage atoms:property-name 8:element r:other C1:element .5:numeric # c:number-sign scf:stage",
    );
  });
});

describe("the language configuration", () => {
  it("indents inside blocks, but not after a brace in a comment", () => {
    const increase = new RegExp(JSON.parse(read("language-configuration.json")).indentationRules.increaseIndentPattern);
    assert.deepEqual(
      ["atoms { # rows", "edit = [", "scf { }", "# atoms {"].map((line) => increase.test(line)),
      [true, true, false, false],
    );
  });
});
