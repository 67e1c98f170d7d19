// npm run screenshots: retakes docs/screenshots/ in the real VS Code, from the examples.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Frame } from "playwright-core";
import { ROOT } from "../../scripts/lib/project";
import { setUpTestEditor } from "../../scripts/lib/test-editor";
import type { Editor } from "./harness/editor";
import { launchEditor } from "./harness/launch";

const PANEL_WINDOW = { width: 1300, height: 700 };
const OVERVIEW_WINDOW = { width: 1560, height: 940 };

const pathOf = (name: string) => join(ROOT, "docs", "screenshots", `${name}.png`);

const example = (name: string) => readFileSync(join(ROOT, "examples", name), "utf8");

async function openExample(editor: Editor, name: string) {
  await editor.reset();
  await editor.open(name, example(name));
}

async function run(editor: Editor) {
  await editor.command("molgate.run");
  await editor.page.locator('[id="molgate.molgate.molgate.status"] .codicon-check').waitFor();
  await editor.view("run");
}

async function measureAngle(view: Frame) {
  for (const key of ["p", "Enter", "n", "Enter", "n", "Enter"]) await view.locator(".molecule").press(key);
  await view.locator(".molecule").blur();
}

/** One editor group, from 0, in both themes. */
async function saveGroup(editor: Editor, group: number, name: string) {
  await editor.page.mouse.move(0, 0);
  const area = (await editor.page.locator(".editor-group-container").nth(group).boundingBox())!;
  for (const theme of ["light", "dark"] as const) {
    await editor.setTheme(theme);
    await editor.screenshot(pathOf(`${name}-${theme}`), area);
  }
}

async function takeWalkthrough(editor: Editor) {
  await openExample(editor, "water.qchem");
  await run(editor);
  await saveGroup(editor, 0, "workflow");
  await saveGroup(editor, 1, "results");
  await editor.command("molgate.showCircuit");
  await (await editor.view("circuit")).locator("canvas").first().waitFor();
  await saveGroup(editor, 1, "circuit");
  await editor.command("molgate.previewGeometry");
  await measureAngle(await editor.view("geometry"));
  await saveGroup(editor, 1, "geometry");

  await openExample(editor, "ethylene-orbitals.qchem");
  await editor.command("molgate.showOrbitals");
  const orbitals = await editor.view("orbitals");
  for (const index of [8, 9]) await orbitals.locator(`#orbital-${index} input`).click();
  await orbitals.getByText("2 electrons in 2 orbitals").waitFor();
  await orbitals.locator('.caption[aria-busy="false"]', { hasText: "Orbital 9" }).waitFor();
  await saveGroup(editor, 1, "orbitals");

  await openExample(editor, "hydrogen-scan.qchem");
  await run(editor);
  await saveGroup(editor, 1, "scan");
}

/** The text above the circuit, then the molecule with an orbital, then the results. */
async function takeOverview(editor: Editor) {
  await editor.page.setViewportSize(OVERVIEW_WINDOW);
  await editor.reset();
  const molecule = example("ethylene-orbitals.qchem")
    .replace(/^#.*\n/gm, "")
    .trimStart();
  const stages = "active_space select { orbitals = [homo, lumo] }\nmapping jordan_wigner\nansatz uccsd\n";
  await editor.open("ethylene.qchem", molecule.replace("6-31G", "cc-pVDZ") + stages);
  await run(editor);
  const groups = [{ size: 0.39, groups: [{ size: 0.58 }, { size: 0.42 }] }, { size: 0.29 }, { size: 0.32 }];
  await editor.command("vscode.setEditorLayout", { orientation: 0, groups });
  for (const [title, group] of Object.entries({ Circuit: 2, Orbitals: 3, Results: 4 })) {
    await editor.command("workbench.action.focusFirstEditorGroup");
    await editor.command(`molgate.show${title}`);
    await editor.page.locator(".tab.active", { hasText: title }).click();
    await editor.command("moveActiveEditor", { to: "position", by: "group", value: group });
  }
  await (await editor.view("circuit")).getByRole("combobox").selectOption("compiled");
  const orbitals = await editor.view("orbitals");
  await orbitals.locator("#orbital-9").click();
  await orbitals.locator('.caption[aria-busy="false"]', { hasText: "Orbital 9" }).waitFor();
  await editor.command("workbench.action.focusFirstEditorGroup");
  await editor.page.mouse.move(0, 0);
  await editor.screenshot(pathOf("overview"));
}

await setUpTestEditor();
const editor = await launchEditor(PANEL_WINDOW);
try {
  await editor.configure("breadcrumbs.enabled", false);
  await editor.configure("editor.occurrencesHighlight", "off");
  await editor.configure("editor.lightbulb.enabled", "off");
  await takeWalkthrough(editor);
  await takeOverview(editor);
} finally {
  await editor.close();
}
