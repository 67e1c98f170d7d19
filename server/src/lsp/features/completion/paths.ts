import { type Dirent, readdirSync } from "node:fs";
import { CompletionItemKind } from "vscode-languageserver";
import type { PathType } from "../../../stages/framework/value-types";
import type { OpenWorkflow } from "../../open-workflow";
import type { Offer } from "./offer";

const MOST_ENTRIES = 500;

/** Empty for a folder that is missing or, in an untrusted workspace, out of bounds. */
function entriesOf({ files }: OpenWorkflow, folder: string): Dirent[] {
  try {
    return readdirSync(files.resolve(folder || "."), { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The files of the setting's kinds in `folder`, then its folders. Labels are bare names. */
export function pathOffers(workflow: OpenWorkflow, folder: string, typed: string, { extensions }: PathType): Offer[] {
  const entries = entriesOf(workflow, folder).filter(({ name }) => !name.startsWith(".") && !name.includes('"'));
  const fits = (name: string): boolean =>
    extensions.length === 0 || extensions.some((each) => name.toLowerCase().endsWith(each.toLowerCase()));
  const files = entries.filter((entry) => !entry.isDirectory() && fits(entry.name));
  const offers = [
    ...files.map(({ name }): Offer => ({ label: name, kind: CompletionItemKind.File })),
    ...entries
      .filter((entry) => entry.isDirectory())
      .map(({ name }): Offer => ({ label: `${name}/`, kind: CompletionItemKind.Folder, leadsOn: true })),
  ];
  if (offers.length <= MOST_ENTRIES) return offers;
  return offers.filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase())).slice(0, MOST_ENTRIES);
}
