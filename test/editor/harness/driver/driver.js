// Runs in the extension host: calls the functions that the test process sends, one JSON message a line.
/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads this file as it is, as CommonJS. */
const { connect } = require("node:net");
const { createInterface } = require("node:readline");
const vscode = require("vscode");

async function answer({ id, source, argument }) {
  try {
    // tsx wraps named functions in a call of __name.
    const action = new Function("__name", `return ${source}`)((named) => named);
    return JSON.stringify({ id, value: await action(vscode, argument) });
  } catch (error) {
    return JSON.stringify({ id, error: error.stack ?? String(error) });
  }
}

exports.activate = (context) => {
  const socket = connect(process.env.MOLGATE_DRIVER_PIPE).on("error", () => {});
  createInterface(socket).on("line", async (line) => socket.write(`${await answer(JSON.parse(line))}\n`));
  context.subscriptions.push({ dispose: () => socket.destroy() });
};
