import { dirname, resolve } from "node:path";
import { decodeText } from "../formats/text";
import { type FileScope, readInput } from "../runner/files";

export interface Source {
  /** As the user typed it. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly text: string;
  readonly scope: FileScope;
}

export function readSource(name: string): Source {
  const path = resolve(name);
  const bytes = readInput(path, name);
  const scope = { folder: dirname(path), trusted: true, roots: [], workflow: path };
  return { name, bytes, text: decodeText(bytes), scope };
}
