import { tmpdir } from "node:os";
import { join } from "node:path";
import { findTestEditor, NO_TEST_EDITOR } from "../../../scripts/lib/test-editor";
import { requireTool } from "../../support/outside-tools";
import type { Editor } from "./editor";
import { PATIENCE } from "./eventually";
import { launchEditor } from "./launch";

let launched: Promise<Editor> | undefined;
let editor: Editor | undefined;
let suitesLeft = 0;

async function close() {
  await editor?.close();
  launched = editor = undefined;
}

// With --grep some suites never run, and so never count down.
after("close VS Code", close);

/**
 * A suite in the real VS Code. All such suites share one window, which is cleared after each test
 * and closed after the last. `current()` gives it, inside a test or hook.
 */
export function describeInEditor(title: string, body: (current: () => Editor) => void) {
  suitesLeft++;
  describe(title, function () {
    this.timeout(4 * PATIENCE);
    before("start VS Code", async function () {
      requireTool(this, findTestEditor() !== undefined, NO_TEST_EDITOR);
      editor = await (launched ??= launchEditor());
    });
    afterEach("clear the window", async function () {
      if (this.currentTest?.state === "failed") {
        const path = join(tmpdir(), `molgate-failed-${this.currentTest.title.replace(/\W+/g, "-").slice(0, 60)}.png`);
        await editor!.page.screenshot({ path });
        console.log(`\n  The window at the failure: ${path}`);
      }
      await editor!.reset();
    });
    body(() => editor!);
    after(() => (--suitesLeft === 0 ? close() : undefined));
  });
}
