import assert from "node:assert/strict";
import type { Choice } from "../../server/src/stages/framework/stage";
import { InputError } from "../../server/src/support/errors";
import type { Fix } from "../../server/src/support/problem";
import { applyEdits, check, H2, marked, toyChoice, toyStage } from "./support";

const setting = (more = {}) => ({ type: { kind: "number" } as const, help: "", ...more });

describe("how far a workflow runs", () => {
  const stages = [
    toyStage("molecule", { whenOmitted: "error" }),
    toyStage("basis", { whenOmitted: "error", reach: () => "scf" }),
    toyStage("hamiltonian", { whenOmitted: "skip", replaces: ["molecule", "basis"] }),
    toyStage("environment", { whenOmitted: "skip", repeatable: true }),
    toyStage("scf", { choices: [toyChoice("first", { a: setting({ default: 5 }), b: setting() })] }),
    toyStage("mapping"),
    toyStage("ansatz"),
    toyStage("export", { reach: () => "scf" }),
  ];
  const steps = (text: string) => check(text, { stages }).point(0).steps;
  const names = (text: string) =>
    steps(text)
      .map(({ stage }) => stage.name)
      .join(" ");

  it("runs to the last stage named, in the order of the registry, with defaults before it", () => {
    assert.equal(names("basis; molecule"), "molecule basis scf");
    assert.equal(names("ansatz; molecule; basis"), "molecule basis scf mapping ansatz");
    assert.equal(names("molecule; basis; export"), "molecule basis scf export");
    assert.equal(names("hamiltonian; mapping"), "hamiltonian scf mapping");
  });

  it("tells defaults from what is written", () => {
    assert.deepEqual(steps("molecule; basis")[2].configuration, {
      choice: "first",
      settings: { a: 5 },
      written: false,
      writtenSettings: [],
    });
    const { configuration, line } = steps("molecule; basis\nscf { B = 1 }")[2];
    assert.deepEqual(
      [configuration, line],
      [{ choice: "first", settings: { a: 5, b: 1 }, written: true, writtenSettings: ["b"] }, 2],
    );
  });

  it("gives a step for each time that a repeatable stage is written", () => {
    assert.deepEqual(
      steps("molecule; environment; basis; environment").map(({ occurrence }) => occurrence),
      [0, 0, 0, 1, 0],
    );
  });

  it("reports missing, repeated and conflicting stages", () => {
    assert.deepEqual(marked("molecule; mapping", { stages }), ["missing-stage: mapping"]);
    assert.deepEqual(marked("", { stages }), ["missing-stage: "]);
    assert.deepEqual(marked("molecule; bassis; mapping", { stages }), ["unknown-stage: bassis"]);
    assert.deepEqual(marked("molecule; basis; scf; SCF", { stages }), ["duplicate-stage: SCF"]);
    assert.deepEqual(marked("molecule; hamiltonian", { stages }), ["conflicting-stages: molecule"]);
  });
});

describe("a stage's own check", () => {
  const withChecks = (first: Choice<never>["check"], second?: Choice<never>["check"]) => ({
    stages: [
      toyStage("scf", { choices: [toyChoice("first", { a: setting() }, first)] }),
      toyStage("mapping", { choices: [toyChoice("first", {}, second)] }),
    ],
  });

  it("passes its forecast on, and gives hints", () => {
    const options = withChecks(
      () => ({ qubits: 4 }),
      (_, { forecast, hint }) => void hint(`${forecast.qubits} qubits`),
    );
    assert.deepEqual(check("mapping", options).point(0).steps[1].hints, ["4 qubits"]);
  });

  it("may throw an input error, or crash, without stopping the other checks", () => {
    const options = withChecks(
      () => assert.fail("A bug."),
      () => {
        throw new InputError({ code: "too-large", message: "Too large." });
      },
    );
    assert.deepEqual(marked("scf first\nmapping", options), ["internal-error: scf first", "too-large: mapping"]);
  });

  it("is not heard if it judged by a stage that has an error", () => {
    const options = withChecks(undefined, (_, { configuration, error }) => {
      if (configuration("scf")?.settings.a !== 1) return void error({ code: "needs-one", message: "" });
    });
    assert.deepEqual(marked("scf { a = 2 }\nmapping", options), ["needs-one: mapping"]);
    assert.deepEqual(marked("scf { a = one }\nmapping", options), ["unknown-variable: one"]);
  });
});

describe("a problem from a run", () => {
  const problem = { code: "c", message: "Wrong." };

  it("lands on its setting, row or item, or on the stage that stands for a default", () => {
    const text =
      "scan r = [1, 2]\nmolecule { ghosts = [1, r], atoms { H 0 0 0; He 0 0 r } }\nbasis sto-3g\nansatz uccsd";
    const place = (stage: "molecule" | "scf" | "active_space" | "backend", at = {}) => {
      const { span } = check(text).locate({ ...problem, at }, "warning", { stage });
      return text.slice(span.start, span.end);
    };
    assert.equal(place("molecule", { setting: "atoms", index: 1 }), "He 0 0 r");
    assert.equal(place("scf", { stage: "molecule", setting: "ghosts", index: 1 }), "r");
    assert.equal(place("molecule", { setting: "ghosts" }), "ghosts = [1, r]");
    assert.equal(place("molecule", { setting: "charge" }), "molecule");
    assert.deepEqual(
      [place("scf"), place("active_space"), place("backend")],
      ["basis sto-3g", "ansatz uccsd", "ansatz uccsd"],
    );
    assert.equal(check(text).locate(problem, "error", { stage: "scf", point: 1 }).message, "At r = 2: Wrong.");
  });

  const cases: [string, Omit<Fix, "title">, string][] = [
    ["mapping", { choice: "uhf", settings: { a: "1" } }, "scf uhf { a = 1 }\nmapping"],
    ["scf # note", { choice: "uhf", settings: { a: "1" } }, "scf uhf { a = 1 } # note"],
    ["scf rhf {}", { settings: { a: "1" } }, "scf rhf { a = 1 }"],
    ["scf { a = 1 }", { settings: { a: "2", b: "3" } }, "scf { a = 2, b = 3 }"],
    ["scf { a = 1, b = 2, c = 3 }", { settings: { b: null, c: null } }, "scf { a = 1 }"],
    ["scf rhf { a = 1 }", { settings: { a: null } }, "scf rhf"],
    [
      "scf { # why\n  a = 1\n  b = 2 # two\n}",
      { settings: { a: null, c: "3" } },
      "scf { # why\n  c = 3\n  b = 2 # two\n}",
    ],
    ["scf { a = 1\n}", { settings: { b: "2" } }, "scf { b = 2, a = 1\n}"],
    ["scf {\n  a = 1\n}\nmapping", { removeStage: true }, "mapping"],
  ];
  for (const [before, fix, after] of cases) {
    it(`has a fix that makes ${JSON.stringify(after)}`, () => {
      const { fixes } = check(H2 + before).locate({ ...problem, fixes: [{ title: "", ...fix }] }, "error", {
        stage: "scf",
      });
      assert.equal(applyEdits(H2 + before, fixes[0].edits), H2 + after);
    });
  }
});

describe("a worker for a stage that has no choices of its own", () => {
  const choices = [toyChoice("own", { level: setting() }), toyChoice("mine", { effort: setting() })];
  const stages = [toyStage("molecule", { head: "free-name", choices }), toyStage("compile", { head: "none", choices })];
  const chosen = (text: string) =>
    check(text, { stages })
      .point(0)
      .steps.map(({ configuration: { choice, name } }) => [choice, name]);

  it("is chosen by its name, and only by that", () => {
    assert.deepEqual(chosen("molecule Mine { effort = 1 }\ncompile mine { effort = 2 }"), [
      ["mine", "Mine"],
      ["mine", undefined],
    ]);
    assert.deepEqual(chosen("molecule water { level = 1 }\ncompile { level = 2 }"), [
      ["own", "water"],
      ["own", undefined],
    ]);
  });

  it("is suggested for a misspelling, and for its setting", () => {
    const fixed = (text: string) => applyEdits(text, check(text, { stages }).findings[0].fixes[0].edits);
    assert.equal(fixed("compile mien"), "compile mine");
    assert.equal(fixed("compile { effort = 1 }"), "compile mine { effort = 1 }");
    assert.deepEqual(marked("compile own", { stages }), ["unknown-choice: own"]);
  });
});
