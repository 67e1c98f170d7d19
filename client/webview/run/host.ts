import { connect } from "../shared/host";
import type { FromRunView, RunCommand, ToRunView } from "./messages";

export const host = connect<ToRunView, FromRunView>();

export function command(name: RunCommand): () => void {
  return () => host.post({ kind: "command", command: name });
}
