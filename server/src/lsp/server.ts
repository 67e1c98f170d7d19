import { createConnection } from "vscode-languageserver/node";
import { Session } from "./session";

/** `auto` takes the transport from the command line: `--node-ipc`, `--stdio`, `--pipe` or `--socket`. */
export function startServer(transport: "stdio" | "auto"): void {
  const connection = transport === "stdio" ? createConnection(process.stdin, process.stdout) : createConnection();
  const session = new Session(connection);
  process.once("exit", () => session.dispose());
  connection.listen();
}
